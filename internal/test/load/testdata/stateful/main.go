// Stateful is the ceiling for a bot that keeps its state in Redis. It is the bare
// handler, with a journey's two round trips and a fixed text as long as its reply.
package main

import (
	"io"
	"log"
	"math/rand/v2"
	"net/http"
	"net/url"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/bot/store/redis"
	"github.com/lindenbot/linden/internal/test/load/testdata/signed"
)

// These are about as long as Linden's own for three legs.
var (
	memo  = []byte(strings.Repeat("m", 1300))
	last  = []byte(strings.Repeat("l", 500))
	reply = `{"text":"a fixed text` + strings.Repeat(".", 1950) + `"}`
)

func main() {
	s, err := redis.Open(os.Getenv("REDIS_URL"))
	if err != nil {
		log.Fatal(err)
	}
	signed.Serve(func(w http.ResponseWriter, r *http.Request, body []byte) {
		form, _ := url.ParseQuery(string(body))
		space := store.Space{Platform: "slack", ID: form.Get("team_id")}
		own, talk := store.Table("user/"+form.Get("user_id")), store.Table("talk/"+form.Get("user_id"))
		_, err := s.Get(r.Context(), space, store.Key{Table: own, Name: "settings"}, store.Key{Table: "space", Name: "settings"},
			store.Key{Table: talk, Name: "questions"}, store.Key{Table: talk, Name: "last"})
		if err == nil {
			err = s.Commit(r.Context(), space, store.Change{
				Once: store.Once(form.Get("trigger_id")),
				Put: []store.Entry{
					{Key: store.Key{Table: talk, Name: "memo/" + strconv.Itoa(rand.N(50))}, Value: memo},
					{Key: store.Key{Table: talk, Name: "last"}, Value: last},
				},
				Expire: []store.Lifetime{{Table: talk, TTL: time.Hour}},
			})
		}
		if err != nil {
			http.Error(w, err.Error(), http.StatusInternalServerError)
			return
		}
		w.Header().Set("Content-Length", strconv.Itoa(len(reply)))
		_, _ = io.WriteString(w, reply)
	})
}
