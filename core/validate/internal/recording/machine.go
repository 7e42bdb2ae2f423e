package recording

import (
	"bytes"
	"fmt"
	"os"
	"regexp"
	"runtime"
	"strings"
)

// Machine describes the hardware, and the priority if it was raised.
func Machine() string {
	text := fmt.Sprintf("%d cores, %s/%s", runtime.NumCPU(), runtime.GOOS, runtime.GOARCH)
	info, _ := os.ReadFile("/proc/cpuinfo")
	if model := regexp.MustCompile(`model name\s*: (.+)`).FindSubmatch(info); model != nil {
		text = string(model[1]) + ", " + text
	}
	if strings.Contains(string(info), " hypervisor") {
		text += ", virtual"
	}
	return text + priority()
}

// priority is the end of a sentence on how Linux schedules this process, or "" if as usual.
func priority() string {
	// After the name in brackets, proc_pid_stat(5) goes on from its third field.
	const first, realTime = 3, 40
	stat, _ := os.ReadFile("/proc/self/stat")
	fields := strings.Fields(string(stat[bytes.LastIndexByte(stat, ')')+1:]))
	if len(fields) > realTime-first && fields[realTime-first] != "0" {
		return ", at real-time priority"
	}
	session, _ := os.ReadFile("/proc/self/autogroup")
	if bytes.Contains(session, []byte("nice -")) {
		return ", at a raised priority"
	}
	return ""
}
