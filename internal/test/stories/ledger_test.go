package stories

import "github.com/lindenbot/linden/bot/chat"

func ledger(s *stage) {
	ana := s.cast("101", "Ana", "en")
	asked := ana.says("log plane 1000 km return on 03/04/2025").is(chat.Question, "3 Apr 2025", "4 Mar 2025")
	saved := ana.clicks(asked, "3 Apr 2025").is(chat.Info, "560 kg", "personal", "admins can see").privately()
	ana.clicks(saved, "Mark as work").is(chat.Info, "3 Apr 2025 · work").privately()
	ana.says("me Q2 2025").is(chat.Info, "For work: 560 kg").privately()
	if !s.shared() {
		ana.says("team report 2025").is(chat.Ledger, "560 kg")
		return
	}
	ana.says("team report 2025").is(chat.Info, "Fewer than three")
	for _, other := range []actor{s.cast("102", "Jan", "en"), s.cast("103", "Eva", "en")} {
		other.clicks(other.says("log train 250 km on 10 July 2025 for work").is(chat.Question, "admins can see").privately(), "Mark as work").is(chat.Info, "· work")
	}
	ana.says("team report 2025").is(chat.Ledger, "1 Jan – 31 Dec 2025: 580 kg", "3 people")
}
