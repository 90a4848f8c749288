package pipeline

import (
	"os"
	"syscall"
)

// openForWriting reports whether a program on this machine is known to have the
// file open for writing. Linux then refuses a read lease on it.
func openForWriting(path string) bool {
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer f.Close() // which also ends the lease
	// Network file systems refuse leases for reasons of their own.
	const nfs, smb, smb2, cifs = 0x6969, 0x517b, 0xfe534d42, 0xff534d42
	var system syscall.Statfs_t
	if syscall.Fstatfs(int(f.Fd()), &system) != nil {
		return false
	}
	switch uint32(system.Type) {
	case nfs, smb, smb2, cifs:
		return false
	}
	_, _, refusal := syscall.Syscall(syscall.SYS_FCNTL, f.Fd(), syscall.F_SETLEASE, syscall.F_RDLCK)
	return refusal == syscall.EAGAIN
}
