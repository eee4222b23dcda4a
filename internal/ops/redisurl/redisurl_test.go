package redisurl

import (
	"fmt"
	"strings"
	"testing"
)

func TestURLs(t *testing.T) {
	for url, want := range map[string]string{
		"redis://cache":                                          "[cache:6379] : db0",
		" redis://:p%2Fw@d@cache:7000/3\n":                       "[cache:7000] :p/w@d db3",
		"rediss://app:pw@[::1]":                                  "[[::1]:6379] app:pw db0 tls",
		"redis+cluster://a:1,b":                                  "[a:1 b:6379] : db0 cluster",
		"rediss+cluster://a":                                     "[a:6379] : db0 tls cluster",
		"redis+sentinel://:pw@a,b:2/1?master_name=m":             "[a:26379 b:2] :pw db1 master m/",
		"redis://a?master_name=m&sentinel_password=s&timeout=1s": "[a:26379] : db0 master m/s",
	} {
		o, err := Parse(url)
		if err != nil {
			t.Fatalf("%q: %v", url, err)
		}
		got := fmt.Sprintf("%v %s:%s db%d", o.Addrs, o.Username, o.Password, o.DB)
		if o.TLSConfig != nil {
			got += " tls"
		}
		if o.IsClusterMode {
			got += " cluster"
		}
		if o.MasterName != "" {
			got += " master " + o.MasterName + "/" + o.SentinelPassword
		}
		if got != want {
			t.Errorf("%q: got %q, want %q", url, got, want)
		}
	}
}

func TestBadURLsAreExplainedWithoutThePassword(t *testing.T) {
	for url, want := range map[string]string{
		"cache:6379":                          "must begin",
		"http://:secret@cache":                "must begin",
		"redis://":                            "malformed",
		"redis://:secret/x@cache":             "percent-encoded",
		"redis://:secret#x@cache":             "percent-encoded",
		"redis://:secret%zz@cache":            "percent-encoded",
		"redis://:secret@cache:port":          "malformed",
		"redis://:secret@cache/one":           "database number",
		"redis://:secret@a,b":                 "several hosts",
		"redis://cache?secret=1":              "parameters",
		"redis://cache?ca_file=ca.pem":        "with rediss",
		"redis://cache?timeout=5":             "duration",
		"redis+sentinel://:secret@a":          "master_name",
		"redis+cluster://:secret@a/1":         "no database number",
		"rediss://:secret@a?ca_file=none.pem": "none.pem",
	} {
		if _, err := Parse(url); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "secret") {
			t.Errorf("%q: got %v, want %q and no password", url, err, want)
		}
	}
}
