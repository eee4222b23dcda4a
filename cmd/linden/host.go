package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/netip"
	"os"
	"strings"

	"golang.org/x/term"

	"github.com/lindenbot/linden/adapters/terminal"
	"github.com/lindenbot/linden/adapters/web"
	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/lang"
	"github.com/lindenbot/linden/internal/ops/server"
	"github.com/lindenbot/linden/internal/page"
	"github.com/lindenbot/linden/internal/qr"
)

type hostCommand struct {
	Name      []string      `arg:"" help:"The event's name. The same name again resumes it."`
	Venue     string        `placeholder:"PLACE" help:"Where everyone travels to. An event that is resumed needs none."`
	LAN       bool          `name:"lan" help:"Listen on the local network, and put that address in the links."`
	Listen    string        `env:"LINDEN_LISTEN" default:"127.0.0.1:8080" help:"HTTP address. With --lan, a loopback host gives way to the local network's."`
	RateLimit uint          `env:"LINDEN_RATE_LIMIT" default:"60" help:"Forms that a guest may send a minute; 0 is no limit."`
	Web       webFlags      `embed:""`
	Terminal  terminalFlags `embed:""`
	Store     storeFlags    `embed:"" group:"Storage"`
}

func (c *hostCommand) Run(ctx context.Context, con *console) error {
	ctx, stop := untilSignalled(ctx)
	defer stop()
	listener, address, err := c.listen()
	if err != nil {
		return err
	}
	defer listener.Close()
	c.Web.PublicURL = cmp.Or(c.Web.address(), "http://"+address.String())
	pages, err := web.New(web.Config{PublicURL: c.Web.address()}, nil)
	if err != nil {
		return wrongCall{err}
	}
	logger := slog.New(slog.NewTextHandler(con.err, &slog.HandlerOptions{Level: slog.LevelWarn}))
	settings := &c.Terminal.Settings
	return server.Run(ctx, server.Config{
		Listener: listener, Storage: c.Store.location(), Platforms: c.Web.platforms(), Version: version(), Logger: logger,
		NewBot: func(s store.Store) (chat.Handler, error) {
			b, err := settings.newBot(bot.Config{Store: s, Overrides: settings.settings(), RateLimit: int(c.RateLimit), PublicURL: c.Web.address(), Logger: logger})
			if err != nil {
				return nil, err
			}
			owner := chat.Request{Platform: "terminal", Space: localSpace, Channel: "terminal", User: localUser, Locale: settings.locale(), Direct: true}
			reply, err := b.HostEvent(ctx, owner, strings.Join(c.Name, " "), c.Venue)
			if err != nil {
				return nil, c.Store.location().Explain(err)
			}
			return b, c.announce(con, reply, pages.Local())
		},
	})
}

// listen returns the listener, and the address under which others are to find it.
func (c *hostCommand) listen() (net.Listener, netip.AddrPort, error) {
	host, port, err := net.SplitHostPort(c.Listen)
	if err != nil {
		return nil, netip.AddrPort{}, wrongCall{fmt.Errorf("%w. Set LINDEN_LISTEN to a host and a port", err)}
	}
	if given, _ := netip.ParseAddr(host); c.LAN && (host == "localhost" || given.IsLoopback()) {
		host = ""
	}
	listener, err := net.Listen("tcp", net.JoinHostPort(host, port))
	if err != nil {
		return nil, netip.AddrPort{}, fmt.Errorf("%w. Set LINDEN_LISTEN to a free host and port", err)
	}
	bound := listener.Addr().(*net.TCPAddr).AddrPort()
	address := bound.Addr().Unmap()
	if address.IsUnspecified() {
		if address = bestAddress(ownAddresses()); !address.IsValid() && c.LAN {
			return nil, netip.AddrPort{}, errors.Join(errNoNetwork, listener.Close())
		}
		address = cmp.Or(address, netip.AddrFrom4([4]byte{127, 0, 0, 1}))
	}
	return listener, netip.AddrPortFrom(address, bound.Port()), nil
}

var errNoNetwork = errors.New("this computer is on no network that phones could share. Join a Wi-Fi or start a hotspot, and try again")

// ownAddress is an address of this computer, and its interface's name.
type ownAddress struct {
	netip.Addr
	on string
}

func ownAddresses() (own []ownAddress) {
	all, _ := net.Interfaces() // A failure leaves no address, which the caller reports.
	for _, i := range all {
		// A point-to-point link is a VPN, which no phone in the room is on.
		if i.Flags&net.FlagRunning == 0 || i.Flags&net.FlagPointToPoint != 0 {
			continue
		}
		addresses, _ := i.Addrs()
		for _, address := range addresses {
			if prefix, err := netip.ParsePrefix(address.String()); err == nil {
				own = append(own, ownAddress{prefix.Addr(), i.Name})
			}
		}
	}
	return own
}

// bestAddress prefers a real interface to a container's or a virtual machine's,
// and then a private address. It takes only IPv4, which every phone has.
func bestAddress(own []ownAddress) (best netip.Addr) {
	most := 0
	for _, address := range own {
		score := 3
		for _, virtual := range []string{"docker", "br-", "veth", "virbr", "vmnet", "vboxnet", "vmware", "virtualbox", "podman", "lxc", "lxd"} {
			if strings.HasPrefix(strings.ToLower(address.on), virtual) {
				score = 1
			}
		}
		if address.IsPrivate() {
			score++
		}
		if address.Is4() && address.IsGlobalUnicast() && score > most {
			best, most = address.Addr, score
		}
	}
	return best
}

// announce prints the links and the QR code, or why there are none.
func (c *hostCommand) announce(con *console, reply chat.Reply, local bool) error {
	if reply.Kind != chat.Info {
		fmt.Fprintln(con.err, terminal.Text(reply))
		return errReported
	}
	figures, err := json.Marshal(reply.Figures)
	if err != nil {
		return err
	}
	p := lang.For(reply.Language)
	if c.Terminal.JSON {
		fmt.Fprintf(con.out, "%s\n", figures)
		fmt.Fprintln(con.err, terminal.Text(chat.Reply{Headline: reply.Headline}))
	} else {
		var given struct{ Links page.Links }
		err := json.Unmarshal(figures, &given)
		code, unfit := qr.New(given.Links.Join)
		if err = errors.Join(err, unfit); err != nil {
			return err
		}
		// A scanner wants dark on light, whatever the terminal's own colours.
		layout := "%s\n"
		if file, ok := con.out.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
			layout = "\x1b[30;107m%s\x1b[0m\n"
		}
		for _, line := range code.Lines() {
			fmt.Fprintf(con.out, layout, line)
		}
		fmt.Fprintf(con.out, "%s\n%s\n", terminal.Text(reply), p.String("web.host.running"))
	}
	if local {
		fmt.Fprintln(con.err, "⚠️", p.String("web.host.local"))
	} else if strings.HasPrefix(c.Web.address(), "http:") {
		fmt.Fprintln(con.err, p.String("web.host.lan"))
	}
	return nil
}
