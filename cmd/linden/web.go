package main

import (
	"strings"

	"github.com/lindenbot/linden/adapters/dispatch"
	"github.com/lindenbot/linden/adapters/web"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/ops/server"
	"github.com/lindenbot/linden/internal/page"
)

type webFlags struct {
	PublicURL string `name:"public-url" env:"LINDEN_PUBLIC_URL" placeholder:"URL" help:"The address in events' links and QR codes, such as https://linden.example.org."`
}

func (f *webFlags) address() string { return strings.TrimRight(strings.TrimSpace(f.PublicURL), "/") }

// platforms is empty without an address.
func (f *webFlags) platforms() []server.Platform {
	if f.address() == "" {
		return nil
	}
	return []server.Platform{{
		Name: string(page.Platform), Pages: []string{page.GuestPath, page.OrganiserPath}, Runs: true,
		New: func(d *dispatch.Dispatcher, _ store.Store) (server.Adapter, error) {
			return configured(web.New(web.Config{PublicURL: f.address()}, d))
		},
	}}
}
