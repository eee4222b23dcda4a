package stories

import (
	"bytes"

	"github.com/lindenbot/linden/bot/chat"
)

func bookings(s *stage) {
	ana, ben := s.cast(admin, "Ana", "en"), s.cast("102", "Ben", "en")
	trips := file{"trips.csv", []byte("Date,Name,Mode,km\n03/04/2025,Dana,train,1000\n05/06/2025,Emil,car,far\n")}
	if s.shared() {
		ben.says("team import", trips).is(chat.Error, "Only admins")
	}
	asked := ana.says("team import", trips).is(chat.Question, "03/04/2025").privately()
	imported := ana.clicks(asked, "3 Apr 2025").is(chat.Ledger, "40.0 kg", "far").privately()
	ana.clicks(imported, "Details").shows("Row 3").privately()

	exported := ana.says("team export 2025").is(chat.Ledger, "40.0 kg").privately()
	if !bytes.HasPrefix(exported.file(".xlsx").content, []byte("PK")) || !bytes.HasPrefix(exported.file(".pdf").content, []byte("%PDF")) {
		s.t.Error("the export is not a workbook and a statement")
	}
	ana.clicks(ana.says("team undo").privately(), "trips.csv").shows("undone").privately()
	ana.says("team report 2025").shows("Nothing was logged")
}
