package slack

import (
	"bytes"
	"net/http"
	"net/http/httptest"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/lindenbot/linden/adapters/internal/outbound"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/test/fakeslack"
)

var (
	chart  = chat.File{Name: "uptake.png", MediaType: "image/png", Alt: "Uptake by year", Content: []byte("\x89PNG")}
	export = chat.File{Name: "people.csv", MediaType: "text/csv", Content: []byte("name,kg\n")}
	roster = fakeslack.File{Name: "roster.csv", Content: []byte("Ana,Brno")}
)

func withFiles(reply chat.Reply, files ...chat.File) chat.Reply {
	reply.Files = files
	return reply
}

// file checks that the next post is this file.
func (r *rig) file(want chat.File, where seat) {
	r.t.Helper()
	post := r.next("")
	if f := post.File; f == nil || f.Name != want.Name || f.Alt != want.Alt || !bytes.Equal(f.Content, want.Content) {
		r.t.Fatalf("got %q with %+v, want %s", post.Text, f, want.Name)
	}
	r.at(post, where)
}

func TestAChartGoesToTheThreadOfAnOpenReply(t *testing.T) {
	onBoth(t, func(_ *testing.T, r *rig) {
		r.always(withFiles(info("14 lindens"), chart, export))
		mention := r.ana.Mention("chart")
		r.ask(mention, "14 lindens")
		r.file(chart, seat{"C1", mention.TS, ""})
		r.file(export, seat{"C1", mention.TS, ""})
		r.silence()
	})
}

func TestTheChartOfAPrivateReplyGoesDirectAndIsShownOnTheSpot(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		r.always(withFiles(info("14 lindens"), chart))
		// Slack refuses a picture until it has scanned it.
		r.Fail("chat.postEphemeral", fakeslack.Fault{Error: "invalid_blocks", Times: 2})
		r.ask(r.ana.Shortcut("footprint", "chart"), "14 lindens")
		r.at(r.next("14 lindens"), seat{"DUANA", "", "UANA"})
		r.file(chart, seat{"DUANA", "", "UANA"})
		preview := r.next("in a direct message")
		r.at(preview, seat{"C1", "", "UANA"})
		equal(t, slices.Equal(preview.Images, []string{chart.Alt}), true)
		r.silence()
	})
}

func TestFilesGoDirectWhenConfidentialOrWhenTheBotIsNotAMember(t *testing.T) {
	onBoth(t, func(_ *testing.T, r *rig) {
		r.script(func(request chat.Request) chat.Reply {
			reply := withFiles(info("attached"), export)
			if reply.Audience = chat.Confidential; request.Channel == "C2" {
				reply.Audience = chat.Everyone
			}
			return reply
		})
		r.Leave("C2")
		for channel, delivery := range map[string]*fakeslack.Delivery{"C1": r.ana.Mention("export"), "C2": r.ana.In("C2").Shortcut("footprint", "export")} {
			r.ask(delivery, "attached")
			r.next("attached")
			r.file(export, seat{"DUANA", "", "UANA"})
			r.at(r.next("in a direct message"), seat{channel, "", "UANA"})
		}
		r.silence()
	})
}

func TestAFailedUploadIsExplained(t *testing.T) {
	onBoth(t, func(_ *testing.T, r *rig) {
		r.always(withFiles(info("attached"), export))
		for code, words := range map[string]string{
			"file_uploads_disabled":               "An admin can allow it",
			"file_uploads_except_images_disabled": "An admin can allow it",
			"internal_error":                      "could not upload",
		} {
			r.Fail("files.getUploadURLExternal", fakeslack.Fault{Error: code})
			r.ask(r.ana.Mention("export"), "attached")
			r.next(words)
		}
		r.silence()
	})
}

func TestEachStepOfAnUploadIsRetriedAlone(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		r.always(withFiles(info("attached"), export))
		steps := []string{"files.getUploadURLExternal", fakeslack.Upload, "files.completeUploadExternal"}
		for i, status := range []int{429, 503, 429} {
			r.Fail(steps[i], fakeslack.Fault{Status: status, Times: 1})
		}
		r.ask(r.ana.Direct().Say("export"), "attached")
		r.file(export, seat{"DUANA", "", "UANA"})
		r.silence()
		for _, step := range steps {
			equal(t, r.Calls(step), 2)
		}
	})
}

func TestAnAttachmentIsRead(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		r.script(readAttachment)
		r.Fail(fakeslack.Download, fakeslack.Fault{Status: 503, Times: 1})
		r.ask(r.ana.Direct().Say("", roster), "read: Ana,Brno")
		equal(t, r.bot.Last().Attachments[0].Name, roster.Name)
		r.ask(r.ana.Mention("import", roster), "read: Ana,Brno")

		shared := roster
		shared.Withheld = true
		r.ask(r.ana.Mention("import", shared), "read: Ana,Brno")
		r.silence()
	})
}

func TestAnAttachmentIsNotASignInPageNorEndlessNorFromElsewhere(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		var visits atomic.Int32
		elsewhere := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { visits.Add(1) }))
		defer elsewhere.Close()
		adapter := r.script(readAttachment)
		ana := r.ana.Direct()
		r.ask(ana.Say("", fakeslack.File{Name: "a.csv", URL: elsewhere.URL}), outbound.ErrForeignHost.Error())
		equal(t, adapter.own.api.respond(t.Context(), elsewhere.URL, message{Text: "hello"}) != nil, true)
		equal(t, visits.Load(), 0)
		r.ask(ana.Say("", fakeslack.File{Name: "a.csv", Content: make([]byte, outbound.MaxDownload+1)}), outbound.ErrTooLarge.Error())
		r.SetScopes("im:history", "chat:write", "users:read")
		r.ask(ana.Say("", roster), "needs the scope files:read")
	})
}
