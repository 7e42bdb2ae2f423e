package server

import "syscall"

// endWithParent has the kernel stop a server if we die with no chance to.
func endWithParent(attributes *syscall.SysProcAttr, quit syscall.Signal) { attributes.Pdeathsig = quit }
