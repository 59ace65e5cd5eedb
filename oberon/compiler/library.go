package compiler

// An Installation says where an installed compiler keeps the symbol files of its library.
type Installation struct {
	Command string // by which it is found on PATH
	// Variable, if set, names the root in the assignments that open the command's shell script.
	Variable string
	// Roots are the other places to try, in order. A relative one starts at the folder of the command.
	Roots []string
	// Libraries lie under the root. The first is there in every installation.
	Libraries []Library
	Suffix    string // of the symbol files, which tells their format
}

// A Library is a folder of symbol files that were compiled with one choice of sizes.
type Library struct {
	Folder      string
	IntegerBits int
}

var (
	vocInstallation = &Installation{
		Command: "voc", Roots: []string{"voc.d", "..", "/opt/voc", "/usr/local/share/voc"}, Suffix: ".sym",
		Libraries: []Library{{"2/sym", 16}, {"C/sym", 32}}, // for its options -O2 and -OC
	}
	obcInstallation = &Installation{
		Command: "obc", Variable: "LIBDIR", Roots: []string{"../lib/obc"}, Suffix: ".k",
		Libraries: []Library{{".", 32}},
	}
)
