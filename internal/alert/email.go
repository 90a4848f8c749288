package alert

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/wneessen/go-mail"
	"golang.org/x/oauth2"

	"github.com/delaytime/delaytime/config"
)

const (
	// mailTimeout is the wait that RFC 5321 asks for after the final dot. A server
	// may scan a message for minutes, and to hang up then is to send it twice.
	mailTimeout = 10 * time.Minute
	// mostMailsAtOnce is what Microsoft 365 allows one account.
	mostMailsAtOnce = 3
)

// mailer is the account on the SMTP server, which all mailboxes share.
type mailer struct {
	settings config.Email
	password string
	// tokens is nil unless the account logs in with OAuth 2.0.
	tokens oauth2.TokenSource
	tls    *tls.Config
	// timeout bounds each step up to the login, and the goodbye.
	timeout time.Duration
}

func newMailer(settings config.Email) (_ *mailer, err error) {
	m := &mailer{settings: settings, tls: &tls.Config{ServerName: settings.Host, MinVersion: tls.VersionTLS12}, timeout: sendTimeout}
	if m.password, err = settings.Password.Reveal(); err != nil {
		return nil, fmt.Errorf("alerts.email.password: %w", err)
	}
	if settings.OAuth2.TokenURL != "" {
		if m.tokens, err = newTokens(settings.OAuth2); err != nil {
			return nil, fmt.Errorf("alerts.email.oauth2.client_secret: %w", err)
		}
	}
	return m, nil
}

// mailbox is one recipient. Each has its own delivery, since a server that
// refuses one address would otherwise stop the message for all.
type mailbox struct {
	*mailer
	to string
}

func (b mailbox) send(ctx context.Context, m message) *failure {
	msg := mail.NewMsg()
	if err := errors.Join(msg.From(b.settings.From), msg.To(b.to)); err != nil {
		return &failure{reason: err.Error(), final: true}
	}
	msg.Subject(m.title())
	msg.SetMessageIDWithValue(m.id + "@delaytime.invalid")
	msg.SetDateWithValue(m.alerts[0].CreatedAt)
	msg.SetUserAgent("delaytime")
	msg.SetGenHeader("Auto-Submitted", "auto-generated") // no out-of-office replies
	msg.SetBodyString(mail.TypeTextPlain, m.plainText())

	secret := b.password
	if b.tokens != nil {
		token, err := b.tokens.Token()
		if err != nil {
			return &failure{reason: tokenReason(err), unreachable: true}
		}
		secret = token.AccessToken
	}
	err := b.post(ctx, msg, secret)
	if err == nil {
		return nil
	}
	f := &failure{reason: oneLine(err.Error())}
	if secret != "" {
		f.reason = strings.ReplaceAll(f.reason, secret, "[secret]")
	}
	f.reason = clip(f.reason, 300)
	// A refused login is retried, since mending the password mends it.
	refusal, spoke := errors.AsType[*mail.SendError](err)
	f.unreachable, f.final = !spoke || refusal.ErrorCode() == 0, spoke && refusal.ErrorCode()/100 == 5
	return f
}

// post has one conversation with the server.
func (m *mailer) post(ctx context.Context, msg *mail.Msg, secret string) error {
	ctx, cancel := context.WithTimeout(ctx, mailTimeout)
	defer cancel()
	conn, err := m.dial(ctx)
	if err != nil {
		return err
	}
	// go-mail heeds no context once it has dialled, and leaves a failed login open.
	defer conn.Close()
	defer context.AfterFunc(ctx, func() { conn.Close() })()

	// A client has one timeout, so a brisk one logs in and a patient one sends.
	brisk, err := mail.NewClient(m.settings.Host, m.login(conn, secret)...)
	if err != nil {
		return err
	}
	patient, err := mail.NewClient(m.settings.Host, mail.WithTimeout(mailTimeout), mail.WithoutRset())
	if err != nil {
		return err
	}
	session, err := brisk.DialToSMTPClientWithContext(ctx)
	if err != nil {
		return err
	}
	err = patient.SendWithSMTPClient(session, msg)
	// Whatever the server has said of the message, a bad goodbye changes nothing.
	if session.UpdateDeadline(m.timeout) == nil {
		_ = session.Quit()
	}
	return err
}

func (m *mailer) dial(ctx context.Context) (net.Conn, error) {
	dialer := &net.Dialer{Timeout: m.timeout}
	address := net.JoinHostPort(m.settings.Host, strconv.Itoa(m.settings.Port))
	if m.settings.TLS == "implicit" {
		return (&tls.Dialer{NetDialer: dialer, Config: m.tls}).DialContext(ctx, "tcp", address)
	}
	return dialer.DialContext(ctx, "tcp", address)
}

func (m *mailer) login(conn net.Conn, secret string) []mail.Option {
	name := m.settings.Helo
	if name == "" {
		host, _ := os.Hostname() // without one, the address will do
		name = greeting(host, conn.LocalAddr().(*net.TCPAddr).AddrPort().Addr())
	}
	options := []mail.Option{
		mail.WithDialContextFunc(func(context.Context, string, string) (net.Conn, error) { return conn, nil }),
		mail.WithHELO(name), mail.WithTimeout(m.timeout), mail.WithTLSConfig(m.tls), mail.WithTLSPolicy(mail.TLSMandatory),
		mail.WithUsername(m.settings.Username), mail.WithPassword(secret),
	}
	if m.settings.TLS == "implicit" || m.settings.TLS == "none" {
		options = append(options, mail.WithTLSPolicy(mail.NoTLS)) // that is, no STARTTLS
	}
	switch {
	case m.tokens != nil:
		options = append(options, mail.WithSMTPAuth(mail.SMTPAuthXOAUTH2))
	case m.settings.Username != "":
		// Servers offer CRAM-MD5 and NTLM even for accounts that cannot use them.
		options = append(options, mail.WithOpportunisticSMTPAuth(mail.SMTPAuthPlain, mail.SMTPAuthLogin))
	}
	return options
}

// greeting is the name for EHLO. RFC 5321 wants a full one, or else an address.
func greeting(host string, address netip.Addr) string {
	address = address.Unmap().WithZone("")
	switch {
	case strings.Contains(strings.Trim(host, "."), ".") && !strings.HasPrefix(host, "localhost."):
		return strings.Trim(host, ".")
	case address.Is6():
		return "[IPv6:" + address.String() + "]"
	}
	return "[" + address.String() + "]"
}
