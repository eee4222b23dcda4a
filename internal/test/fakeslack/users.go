package fakeslack

import "cmp"

// Profile is what users.info says of a person. Anyone without one is an
// ordinary member who reads en-US.
type Profile struct {
	Name   string
	Locale string
	Admin  bool
	// Outsider is a guest from another organisation, through Slack Connect.
	// Admin then refers to their own workspace.
	Outsider bool
	// Team is an outsider's own workspace, if it matters.
	Team string
	// Zone is a time zone's name, and Offset its seconds east of UTC.
	Zone   string
	Offset int
}

// SetProfile describes a user.
func (s *Server) SetProfile(user string, profile Profile) {
	s.change(func() { s.profiles[user] = profile })
}

func (s *Server) teamOf(user string) string {
	if s.profiles[user].Outsider {
		return cmp.Or(s.profiles[user].Team, "TOUTSIDE")
	}
	return s.team
}

func (s *Server) usersInfo(args arguments) object {
	id := args["user"]
	if id == "" {
		return failure("user_not_found")
	}
	profile := s.profiles[id]
	user := object{
		"id": id, "team_id": s.teamOf(id), "name": id, "is_admin": profile.Admin, "tz": profile.Zone, "tz_offset": profile.Offset,
		"profile": object{"display_name": profile.Name},
	}
	if args["include_locale"] == "true" && !profile.Outsider {
		user["locale"] = cmp.Or(profile.Locale, "en-US")
	}
	if s.orgWide && !profile.Outsider {
		user["enterprise_user"] = object{"enterprise_id": Enterprise, "is_admin": profile.Admin, "teams": []string{s.team}}
	}
	return object{"ok": true, "user": user}
}

func (s *Server) authTest(arguments) object {
	identity := object{"ok": true, "team": s.name, "team_id": s.team, "user": "linden", "user_id": s.bot, "bot_id": botID}
	if s.inGrid {
		identity["enterprise_id"] = Enterprise
	}
	if s.orgWide {
		identity["team_id"] = Enterprise
	}
	return identity
}
