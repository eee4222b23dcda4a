// Package redisurl reads REDIS_URL, in one form for a single Redis, Sentinel and Cluster.
package redisurl

import (
	"cmp"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"net"
	"net/url"
	"os"
	"strconv"
	"strings"
	"time"

	goredis "github.com/redis/go-redis/v9"
	"github.com/redis/go-redis/v9/maintnotifications"
)

// defaultTimeout bounds one dial, read or write where the context allows more.
const defaultTimeout = 5 * time.Second

// parameters are the URL's query. Each is taken once, so what is left is unknown.
type parameters url.Values

func (p parameters) take(name string) string {
	defer delete(p, name)
	return url.Values(p).Get(name)
}

// Parse returns options under which contexts bound every call. It never quotes
// the URL in an error: any part of a malformed one may be a password.
func Parse(raw string) (*goredis.UniversalOptions, error) {
	scheme, rest, _ := strings.Cut(strings.TrimSpace(raw), "://")
	transport, topology, _ := strings.Cut(strings.ToLower(scheme), "+")
	if transport != "redis" && transport != "rediss" || topology != "" && topology != "sentinel" && topology != "cluster" {
		return nil, errors.New("it must begin redis://, redis+sentinel:// or redis+cluster://, with rediss for TLS")
	}
	// net/url takes one host, so the list is cut out before it parses the rest.
	end := strings.IndexAny(rest+"/", "/?#")
	start := strings.LastIndex(rest[:end], "@") + 1
	u, err := url.Parse("redis://" + rest[:start] + "host" + rest[end:])
	if err != nil || u.Fragment != "" || strings.Contains(u.Path, "@") {
		return nil, errMalformed
	}
	query, err := url.ParseQuery(u.RawQuery)
	if err != nil {
		return nil, errMalformed
	}
	params := parameters(query)

	o := &goredis.UniversalOptions{
		Username:         u.User.Username(),
		MasterName:       params.take("master_name"),
		SentinelUsername: params.take("sentinel_username"),
		SentinelPassword: params.take("sentinel_password"),
		IsClusterMode:    topology == "cluster",

		// There is no ClientName: a user who may not run CLIENT could not connect.
		Protocol:                 2,
		DisableIdentity:          true,
		MaintNotificationsConfig: &maintnotifications.Config{Mode: maintnotifications.ModeDisabled},
		ContextTimeoutEnabled:    true,
		DialerRetries:            1,
	}
	o.Password, _ = u.User.Password()
	port := "6379"
	if o.MasterName != "" {
		port = "26379"
	}
	if o.Addrs, err = addresses(rest[start:end], port); err != nil {
		return nil, err
	}
	if o.DB, err = strconv.Atoi(cmp.Or(strings.Trim(u.Path, "/"), "0")); err != nil || o.DB < 0 {
		return nil, errors.New("its path must be a database number, such as /0")
	}
	if transport == "rediss" {
		if o.TLSConfig, err = tlsConfig(params); err != nil {
			return nil, err
		}
	}
	timeout, err := time.ParseDuration(cmp.Or(params.take("timeout"), defaultTimeout.String()))
	if err != nil || timeout <= 0 {
		return nil, errors.New("timeout must be a duration, such as 2s")
	}
	o.DialTimeout, o.ReadTimeout, o.WriteTimeout = timeout, timeout, timeout

	switch {
	case len(params) > 0:
		return nil, errors.New("its parameters can be timeout, master_name, sentinel_username, sentinel_password " +
			"and, with rediss, ca_file, cert_file, key_file and server_name")
	case topology == "sentinel" && o.MasterName == "":
		return nil, errors.New("a Sentinel URL needs ?master_name=NAME")
	case o.IsClusterMode && (o.MasterName != "" || o.DB != 0):
		return nil, errors.New("a Cluster URL takes no master_name and no database number")
	case len(o.Addrs) > 1 && !o.IsClusterMode && o.MasterName == "":
		return nil, errors.New("several hosts need redis+sentinel:// or redis+cluster://")
	}
	return o, nil
}

var errMalformed = errors.New("it is malformed; expected redis://[user:password@]host[:port], " +
	"with any / ? # % or space in the password percent-encoded")

func addresses(list, defaultPort string) ([]string, error) {
	var addrs []string
	for host := range strings.SplitSeq(list, ",") {
		u, err := url.Parse("//" + host)
		if err != nil || u.Hostname() == "" {
			return nil, errMalformed
		}
		addrs = append(addrs, net.JoinHostPort(u.Hostname(), cmp.Or(u.Port(), defaultPort)))
	}
	return addrs, nil
}

// tlsConfig checks each node against its own address unless server_name is set.
func tlsConfig(params parameters) (*tls.Config, error) {
	config := &tls.Config{MinVersion: tls.VersionTLS12, ServerName: params.take("server_name")}
	if file := params.take("ca_file"); file != "" {
		pem, err := os.ReadFile(file)
		if err != nil {
			return nil, fmt.Errorf("ca_file: %w", err)
		}
		config.RootCAs = x509.NewCertPool()
		if !config.RootCAs.AppendCertsFromPEM(pem) {
			return nil, fmt.Errorf("ca_file: %s holds no PEM certificate", file)
		}
	}
	if cert, key := params.take("cert_file"), params.take("key_file"); cert != "" || key != "" {
		pair, err := tls.LoadX509KeyPair(cert, key)
		if err != nil {
			return nil, fmt.Errorf("cert_file and key_file: %w", err)
		}
		config.Certificates = []tls.Certificate{pair}
	}
	return config, nil
}
