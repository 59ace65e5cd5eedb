package replace

import (
	"errors"
	"os"
	"unsafe"

	"golang.org/x/sys/windows"
)

func exchangeAtOnce(_, _ string) error { return errors.ErrUnsupported }

var copyFile = windows.NewLazySystemDLL("kernel32.dll").NewProc("CopyFileW")

// createLike empties a copy, which has the attributes and the alternate streams.
func createLike(path, model string) (*os.File, error) {
	from, errFrom := windows.UTF16PtrFromString(model)
	to, errTo := windows.UTF16PtrFromString(path)
	if err := errors.Join(errFrom, errTo); err != nil {
		return nil, err
	}
	const failIfExists = 1
	if ok, _, err := copyFile.Call(uintptr(unsafe.Pointer(from)), uintptr(unsafe.Pointer(to)), failIfExists); ok == 0 {
		return nil, err
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return nil, err
	}
	if err := file.Truncate(0); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return file, nil
}

// copyAttributes copies the ACL, which CopyFile does not.
func copyAttributes(to, from string) error {
	security, err := windows.GetNamedSecurityInfo(from, windows.SE_FILE_OBJECT, windows.DACL_SECURITY_INFORMATION)
	if errors.Is(err, errors.ErrUnsupported) || err == nil && security == nil {
		return nil
	} else if err != nil {
		return err
	}
	acl, _, err := security.DACL()
	if err != nil || acl == nil { // the file system has none
		return nil
	}
	what := windows.SECURITY_INFORMATION(windows.DACL_SECURITY_INFORMATION)
	if control, _, _ := security.Control(); control&windows.SE_DACL_PROTECTED != 0 {
		what |= windows.PROTECTED_DACL_SECURITY_INFORMATION
	}
	return windows.SetNamedSecurityInfo(to, windows.SE_FILE_OBJECT, what, nil, nil, acl, nil)
}
