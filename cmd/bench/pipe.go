//go:build unix

package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"syscall"
	"time"
)

// startLimit is the time that a system has to start and to answer its first question.
const startLimit = time.Minute

// A pipe is a running system that is asked one question at a time.
type pipe struct {
	system
	process   *exec.Cmd
	questions io.Writer
	output    *os.File
	replies   *bufio.Reader
}

// start returns when the system has answered a trivial question.
func (p *pipe) start() (err error) {
	p.process = exec.Command(p.command[0], p.command[1:]...)
	p.process.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} // maxima is a script, and stop must reach its child
	if p.questions, err = p.process.StdinPipe(); err != nil {
		return err
	}
	output, itsEnd, err := os.Pipe() // unlike StdoutPipe's, it can be given a deadline
	if err != nil {
		return err
	}
	defer itsEnd.Close()
	p.process.Stdout, p.output, p.replies = itsEnd, output, bufio.NewReader(output)
	if err := p.process.Start(); err != nil {
		return err
	}
	if err := p.exchange(p.setup+p.ask("x", "x"), startLimit); err != nil {
		p.stop()
		return fmt.Errorf("%s does not answer: %w", p.name, err)
	}
	return nil
}

func (p *pipe) stop() {
	// These fail only because the process has ended, which is what is wanted.
	_ = syscall.Kill(-p.process.Process.Pid, syscall.SIGKILL)
	_ = p.process.Wait()
	_ = p.output.Close()
}

// exchange sends a question and reads the whole reply.
func (p *pipe) exchange(question string, limit time.Duration) error {
	if err := p.output.SetReadDeadline(time.Now().Add(limit)); err != nil {
		return err
	}
	if _, err := io.WriteString(p.questions, question+"\n"); err != nil {
		return err
	}
	for {
		if line, err := p.replies.ReadString('\n'); err != nil || p.isLast(line) {
			return err
		}
	}
}

// timeEach returns how long the system takes over each integral, and on how many it crashed or
// reached the limit. After those it is started again, which is not timed.
func (s system) timeEach(integrals []integral, limit time.Duration) (times durations, stopped int, err error) {
	p := pipe{system: s}
	if err := p.start(); err != nil {
		return nil, 0, err
	}
	for _, in := range integrals {
		question := s.ask(in.f, in.x)
		began := time.Now()
		fault := p.exchange(question, limit)
		times = append(times, time.Since(began))
		if fault != nil {
			stopped++
			p.stop()
			if err := p.start(); err != nil {
				return nil, 0, err
			}
		}
	}
	p.stop()
	return times, stopped, nil
}
