package formats

import (
	"context"
	"errors"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/install"
)

const laterMark = 9

// remark gives laterMark to the office's values whose table and name begin so.
func remark(t *testing.T, s store.Store, table, name string) {
	var change store.Change
	space := store.Space{Platform: "test", ID: "S2"}
	must(t, s.Tables(t.Context(), func(info store.TableInfo) error {
		if info.Space != space || !strings.HasPrefix(string(info.Table), table) {
			return nil
		}
		return s.List(t.Context(), space, info.Table, func(entry store.Entry) error {
			if strings.HasPrefix(entry.Key.Name, name) {
				change.Put = append(change.Put, store.Entry{Key: entry.Key, Value: append([]byte{laterMark}, entry.Value[1:]...)})
			}
			return nil
		})
	}))
	must(t, s.Commit(t.Context(), space, change))
}

func TestALaterPackedAnswerIsRefusedByName(t *testing.T) {
	s := extended.open(t, fileForm)
	remark(t, s, "talk/", "r/")
	jo := newOffice(t, s).user("jo")
	press(jo, extended.outside(t).OneWay).Is(chat.Error, "newer version")
	jo.Say("train 100 km").Has("kg_co2e", 100*train)
}

func TestALaterPageIsRefusedByName(t *testing.T) {
	for _, c := range []struct{ table, name, said string }{
		{"ledger-personal", "", "me"},
		{"ledger-personal", "", "log train 5 km"},
		{"ledger-work", "", "team report 2025"},
		{"ledger-batch/", "entries/", "team report 2025"},
	} {
		s := extended.open(t, fileForm)
		remark(t, s, c.table, c.name)
		newOffice(t, s).admin("wen").Say(c.said).Is(chat.Error, "newer version")
	}
}

func TestLaterTokensAreNotTakenForTheWrongKey(t *testing.T) {
	s := extended.open(t, fileForm)
	_, err := install.NewRegistry(s, "slack").Update(t.Context(), "TONE", func(record *install.Record) { record.Tokens[0] = laterMark })
	must(t, err)
	ctx, stop := context.WithTimeout(t.Context(), 10*time.Second)
	defer stop()
	api := httptest.NewServer(http.NotFoundHandler())
	defer api.Close()
	if err := slackOn(t, s, api.URL+"/api/", nil).Run(ctx); !errors.Is(err, store.ErrNewer) || strings.Contains(err.Error(), "drop-tokens") {
		t.Errorf("got %v", err)
	}
}
