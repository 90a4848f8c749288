package alert

import (
	"context"
	"errors"
	"strings"

	"github.com/wneessen/go-mail"

	"github.com/delaytime/delaytime/config"
)

// mailbox is one recipient. Each has its own delivery, since a server that
// refuses one address would otherwise stop the message for all.
type mailbox struct {
	settings     config.Email
	to, password string
	// extra lets tests trust their own certificate.
	extra []mail.Option
}

func (b *mailbox) send(ctx context.Context, m message) *failure {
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

	client, err := mail.NewClient(b.settings.Host, b.options()...)
	if err == nil {
		err = client.DialAndSendWithContext(ctx, msg)
	}
	// Once the server has taken the message, a bad goodbye is no failure.
	if err == nil || msg.IsDelivered() {
		return nil
	}
	f := &failure{reason: oneLine(err.Error())}
	if b.password != "" {
		f.reason = strings.ReplaceAll(f.reason, b.password, "[secret]")
	}
	f.reason = clip(f.reason, 300)
	// A refused login is retried, since mending the password mends it.
	refusal, spoke := errors.AsType[*mail.SendError](err)
	f.unreachable, f.final = !spoke, spoke && refusal.ErrorCode()/100 == 5
	return f
}

func (b *mailbox) options() []mail.Option {
	options := []mail.Option{mail.WithPort(b.settings.Port), mail.WithTimeout(sendTimeout), mail.WithTLSPolicy(mail.TLSMandatory)}
	switch b.settings.TLS {
	case "implicit":
		options = append(options, mail.WithSSL())
	case "none":
		options = append(options, mail.WithTLSPolicy(mail.NoTLS))
	}
	if b.settings.Username != "" {
		options = append(options, mail.WithSMTPAuth(mail.SMTPAuthAutoDiscover), mail.WithUsername(b.settings.Username), mail.WithPassword(b.password))
	}
	return append(options, b.extra...)
}
