package terminal

import (
	"os"
	"testing"

	"github.com/lindenbot/linden/bot/chat"
)

func TestAPathInAMessageAttachesItsFile(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("my guests.CSV", []byte("Brno\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for line, rest := range map[string]string{
		"event import my guests.CSV": "event import", `./my\ guests.CSV `: "", `event import 'my guests.CSV' in Linz`: "event import in Linz",
	} {
		request := chat.Request{Text: line}
		if attach(&request); request.Text != rest || len(request.Attachments) != 1 || request.Attachments[0].Name != "my guests.CSV" || request.Attachments[0].Size != 5 {
			t.Errorf("%s: got %q with %v", line, request.Text, request.Attachments)
		}
	}
	for _, line := range []string{"event import guests.CSV", "event export csv", ".csv"} {
		request := chat.Request{Text: line}
		if attach(&request); request.Text != line || request.Attachments != nil {
			t.Errorf("%s: got %q with %v", line, request.Text, request.Attachments)
		}
	}
}
