package replace

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/sys/unix"
)

func TestAttributesAreKeptAndNoneIsInherited(t *testing.T) {
	// In the kernel's form: the owner and user 7 may read and write, the group may read.
	const acl = "\x02\x00\x00\x00" + "\x01\x00\x06\x00\xff\xff\xff\xff" + "\x02\x00\x06\x00\x07\x00\x00\x00" +
		"\x04\x00\x04\x00\xff\xff\xff\xff" + "\x10\x00\x06\x00\xff\xff\xff\xff" + "\x20\x00\x00\x00\xff\xff\xff\xff"
	t.Chdir(t.TempDir())
	save(t, "marked", "old")
	save(t, "plain", "old")
	marks := map[string]string{"user.note": "mine", "user.empty": "", "system.posix_acl_access": acl}
	for name, value := range marks {
		if err := unix.Setxattr("marked", name, []byte(value), 0); err != nil {
			t.Skip("this file system has no attributes: ", err)
		}
	}
	must(t, unix.Setxattr(".", "system.posix_acl_default", []byte(acl), 0))
	for _, path := range []string{"marked", "plain"} {
		want, err := attributes(path)
		must(t, err)
		_, err = All(t.Context(), []File{{Path: path, Data: []byte("new")}})
		must(t, err)
		got, err := attributes(path)
		must(t, err)
		if difference := cmp.Diff(want, got); difference != "" || path == "marked" && len(got) < len(marks) {
			t.Errorf("%s has %q: %s", path, got, difference)
		}
	}
	expect(t, "new", "new")
}
