package alert

import (
	"bytes"
	"crypto/tls"
	"encoding/base64"
	"io"
	"mime"
	"mime/quotedprintable"
	"net"
	"net/http"
	"net/http/httptest"
	stdmail "net/mail"
	"net/textproto"
	"strings"
	"testing"

	"github.com/wneessen/go-mail"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/testkit"
)

// mailServer is enough of SMTP for one message. It hangs up rudely once it has it.
type mailServer struct {
	certificate *tls.Config
	implicit    bool
	// toRecipient is its answer to RCPT.
	toRecipient string
	messages    chan []byte
}

func (s *mailServer) start(t *testing.T) (port int) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	testkit.Must(t, err)
	t.Cleanup(func() { listener.Close() })
	s.messages = make(chan []byte, 1)
	go func() {
		if conn, err := listener.Accept(); err == nil {
			defer conn.Close()
			s.converse(conn)
		}
	}()
	return listener.Addr().(*net.TCPAddr).Port
}

func (s *mailServer) converse(conn net.Conn) {
	if s.implicit {
		conn = tls.Server(conn, s.certificate)
	}
	talk := textproto.NewConn(conn)
	for reply := "220 ready"; talk.PrintfLine("%s", reply) == nil; {
		line, err := talk.ReadLine()
		if err != nil {
			return
		}
		switch verb, rest, _ := strings.Cut(line, " "); verb {
		case "EHLO":
			if reply = "250-hello\r\n250 AUTH PLAIN"; s.certificate != nil {
				reply = "250-hello\r\n250-STARTTLS\r\n250 AUTH PLAIN"
			}
		case "STARTTLS":
			_ = talk.PrintfLine("220 go on")
			talk = textproto.NewConn(tls.Server(conn, s.certificate))
			_, _ = talk.ReadLine() // EHLO again
			reply = "250-hello\r\n250 AUTH PLAIN"
		case "AUTH":
			if reply = "235 welcome"; rest != "PLAIN "+base64.StdEncoding.EncodeToString([]byte("\x00robot\x00right")) {
				reply = "535 hush-hush is not the password"
			}
		case "RCPT":
			reply = s.toRecipient
		case "DATA":
			_ = talk.PrintfLine("354 go on")
			text, _ := talk.ReadDotBytes()
			s.messages <- text
			_ = talk.PrintfLine("250 taken")
			return
		default:
			reply = "250 ok"
		}
	}
}

func TestEmail(t *testing.T) {
	t.Parallel()
	web := httptest.NewTLSServer(nil) // for its certificate
	defer web.Close()
	certificate := &tls.Config{Certificates: web.TLS.Certificates}
	trust := web.Client().Transport.(*http.Transport).TLSClientConfig.Clone()
	trust.ServerName = "127.0.0.1"

	for _, c := range []struct {
		name, tls, password string
		server              mailServer
		failure             string
		final               bool
	}{
		{"relay", "none", "", mailServer{toRecipient: "250 ok"}, "", false},
		{"starttls", "starttls", "right", mailServer{certificate: certificate, toRecipient: "250 ok"}, "", false},
		{"implicit", "implicit", "right", mailServer{certificate: certificate, implicit: true, toRecipient: "250 ok"}, "", false},
		{"no TLS on offer", "starttls", "right", mailServer{toRecipient: "250 ok"}, "STARTTLS", false},
		{"wrong password", "starttls", "hush-hush", mailServer{certificate: certificate}, "535", false},
		{"greylisted", "none", "", mailServer{toRecipient: "451 later"}, "451", false},
		{"no such mailbox", "none", "", mailServer{toRecipient: "550 who?"}, "550", true},
	} {
		t.Run(c.name, func(t *testing.T) {
			box := mailbox{
				settings: config.Email{Host: "127.0.0.1", Port: c.server.start(t), TLS: c.tls, From: "delaytime@example.com"},
				to:       "Planner <planner@example.com>", password: c.password, extra: []mail.Option{mail.WithTLSConfig(trust)},
			}
			if c.password != "" {
				box.settings.Username = "robot"
			}
			f := box.send(t.Context(), messageOf(1, "Pumpe Ü\r\nBcc: x@example.com", "Why."))
			if c.failure != "" {
				if f == nil || !strings.Contains(f.reason, c.failure) || strings.Contains(f.reason, "hush") || f.final != c.final {
					t.Fatalf("got %+v", f)
				}
				return
			}
			if f != nil {
				t.Fatal(f)
			}
			got, err := stdmail.ReadMessage(bytes.NewReader(<-c.server.messages))
			testkit.Must(t, err)
			subject, err := new(mime.WordDecoder).DecodeHeader(got.Header.Get("Subject"))
			testkit.Must(t, err)
			body, err := io.ReadAll(quotedprintable.NewReader(got.Body))
			testkit.Must(t, err)
			const name = "Pumpe Ü Bcc: x@example.com (north)"
			if !strings.HasSuffix(subject, name) || !strings.HasPrefix(string(body), name+"\nWhy.\n") ||
				got.Header.Get("Message-ID") != "<msg_1@delaytime.invalid>" || got.Header.Get("Bcc") != "" {
				t.Errorf("got %v\n%s", got.Header, body)
			}
		})
	}
}
