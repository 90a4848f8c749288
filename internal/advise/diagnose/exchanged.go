package diagnose

// ExchangedAtTests says that a test interval is a replacement age too.
const ExchangedAtTests Code = "exchanged_at_tests"

func init() {
	onPool.add(remark, func(p *Pool) Finding { return when(p.Exchanged, Finding{Code: ExchangedAtTests, Note: true}) })
}
