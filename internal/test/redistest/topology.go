package redistest

import (
	"context"
	"fmt"
	"net"
	"strconv"
	"strings"
	"testing"

	"github.com/lindenbot/linden/internal/test/process"
)

// Security says how a group of servers is protected.
type Security bool

// A Secured group needs a password and TLS with a client certificate.
const (
	Plain   Security = false
	Secured Security = true
)

// Group is some servers and the URL that reaches them.
type Group struct {
	URL string
	// Nodes hold the data. Under Sentinel the primary is first, then its replica.
	Nodes []*Server

	t        testing.TB
	certs    *certificates
	addrs    map[*Server]string
	password string
}

func newGroup(t testing.TB, security Security) *Group {
	g := &Group{t: t, addrs: map[*Server]string{}}
	if security == Secured {
		g.certs, g.password = newCertificates(t), "node-secret"
	}
	return g
}

// start notes the address that clients and the other servers are to use.
func (g *Group) start(password, config string, args ...string) *Server {
	g.t.Helper()
	if g.certs == nil {
		s := start(g.t, password, config, args...)
		g.addrs[s] = s.Addr
		return s
	}
	port := process.FreePort(g.t)
	s := start(g.t, password, config+g.certs.config(port), args...)
	g.addrs[s] = "127.0.0.1:" + strconv.Itoa(port)
	return s
}

func (g *Group) node(config string) *Server {
	g.t.Helper()
	s := g.start(g.password, config+fmt.Sprintf("masterauth %q\nrepl-diskless-sync-delay 0\n", g.password))
	g.Nodes = append(g.Nodes, s)
	return s
}

func (g *Group) hostPort(s *Server) (host, port string) {
	host, port, _ = net.SplitHostPort(g.addrs[s])
	return host, port
}

func (g *Group) setURL(topology string, entries []*Server, query ...string) {
	scheme, user := "redis", ""
	if g.certs != nil {
		scheme, user, query = "rediss", ":"+g.password+"@", append(query, g.certs.query())
	}
	var hosts []string
	for _, s := range entries {
		hosts = append(hosts, g.addrs[s])
	}
	g.URL = scheme + topology + "://" + user + strings.Join(hosts, ",") + "?" + strings.Join(query, "&")
}

// Single starts one server.
func Single(t testing.TB, security Security) *Group {
	t.Helper()
	g := newGroup(t, security)
	g.node("")
	g.setURL("", g.Nodes)
	return g
}

// Sentinel starts a primary, its replica and a Sentinel that fails over about
// a second after the primary stops answering.
func Sentinel(t testing.TB, security Security) *Group {
	t.Helper()
	g := newGroup(t, security)
	host, port := g.hostPort(g.node(""))
	replica := g.node(fmt.Sprintf("replicaof %s %s\n", host, port))
	replica.await("the replica to catch up", func(ctx context.Context) bool {
		return strings.Contains(replica.Client.Info(ctx, "replication").Val(), "master_link_status:up")
	})

	config := fmt.Sprintf("sentinel monitor main %s %s 1\n", host, port) +
		"sentinel down-after-milliseconds main 1000\nsentinel failover-timeout main 3000\n"
	password, query := "", []string{"master_name=main"}
	if security == Secured {
		password = "sentinel-secret"
		config += "sentinel auth-pass main " + g.password + "\n"
		query = append(query, "sentinel_password="+password)
	}
	sentinel := g.start(password, config, "--sentinel")
	sentinel.await("the Sentinel to find the replica", func(ctx context.Context) bool {
		return strings.Contains(fmt.Sprint(sentinel.Client.Do(ctx, "sentinel", "replicas", "main").Val()), "master-link-status ok")
	})
	g.setURL("+sentinel", []*Server{sentinel}, query...)
	return g
}

// Cluster starts three primaries that share the slots. The URL names only one.
func Cluster(t testing.TB, security Security) *Group {
	t.Helper()
	const size, slots = 3, 16384
	g := newGroup(t, security)
	var buses []int
	for i := range size {
		buses = append(buses, process.FreePort(t))
		node := g.node(fmt.Sprintf("cluster-enabled yes\ncluster-port %d\n", buses[i]))
		node.Do("cluster", "set-config-epoch", i+1)
		node.Do("cluster", "addslotsrange", i*slots/size, (i+1)*slots/size-1)
		for j, other := range g.Nodes[:i] {
			host, port := g.hostPort(other)
			node.Do("cluster", "meet", host, port, buses[j])
		}
	}
	for _, node := range g.Nodes {
		node.await("the cluster to form", func(ctx context.Context) bool {
			return strings.Contains(node.Client.ClusterInfo(ctx).Val(), "cluster_state:ok")
		})
	}
	g.setURL("+cluster", g.Nodes[:1])
	return g
}
