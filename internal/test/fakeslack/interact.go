package fakeslack

import "fmt"

func (u User) interaction(interactionType string) object {
	s := u.server
	payload := object{
		"type": interactionType, "trigger_id": s.newTrigger(u.id), "is_enterprise_install": s.orgWide,
		"user": object{"id": u.id, "username": u.id, "team_id": s.teamOf(u.id)}, "team": object{"id": s.teamOf(u.id)},
	}
	if s.orgWide {
		payload["team"], payload["enterprise"] = nil, object{"id": Enterprise}
	}
	return payload
}

func (p Post) view() object {
	return object{
		"id": p.TS, "type": p.Surface, "callback_id": p.callbackID, "private_metadata": p.metadata,
		"app_installed_team_id": p.team,
	}
}

// Click presses the first button of a post whose label holds the given words.
func (u User) Click(post Post, label string) *Delivery {
	button, found := post.Button(label)
	if !found {
		return &Delivery{server: u.server, err: fmt.Errorf("fakeslack: no button %q among %v", label, post.Buttons)}
	}
	return u.act(post, object{"type": "button", "block_id": button.blockID, "action_id": button.actionID, "value": button.Value})
}

// Enter types into the first text box of the Home tab and presses Enter.
func (u User) Enter(home Post, text string) *Delivery {
	if len(home.Inputs) == 0 {
		return &Delivery{server: u.server, err: fmt.Errorf("fakeslack: no text box in %q", home.Text)}
	}
	box := home.Inputs[0]
	return u.act(home, object{"type": box.Type, "block_id": box.ID, "action_id": box.actionID, "value": text})
}

func (u User) act(post Post, action object) *Delivery {
	return u.deliver(Interaction, func(s *Server, d *Delivery) {
		if post.OnlyFor != "" && post.OnlyFor != u.id {
			d.err = fmt.Errorf("fakeslack: %s cannot see a post for %s", u.id, post.OnlyFor)
		}
		d.payload = u.interaction("block_actions")
		d.payload["actions"] = []object{action}
		if post.Surface != Message {
			d.payload["container"], d.payload["view"] = object{"type": "view", "view_id": post.TS}, post.view()
			return
		}
		container := object{"type": "message", "message_ts": post.TS, "channel_id": post.Channel, "is_ephemeral": post.Ephemeral}
		if s.threads[post.TS] {
			// A message with replies names itself as its thread.
			post.Thread = post.TS
		}
		if post.Thread != "" {
			container["thread_ts"] = post.Thread
		}
		d.payload["container"], d.payload["channel"] = container, object{"id": post.Channel}
		d.payload["response_url"] = s.newResponseURL(u.id, post.Channel, post.TS)
		if !post.Ephemeral {
			d.payload["message"] = object{"ts": post.TS, "thread_ts": post.Thread, "bot_id": botID, "text": post.Notification, "blocks": post.Blocks}
		}
	})
}

// Shortcut runs a message shortcut on someone's message with this text.
func (u User) Shortcut(callbackID, text string) *Delivery {
	return u.deliver(Interaction, func(s *Server, d *Delivery) {
		d.payload = u.interaction("message_action")
		d.payload["callback_id"], d.payload["channel"] = callbackID, object{"id": u.channel}
		d.payload["message"] = object{"type": "message", "user": "UAUTHOR", "ts": s.newTS(), "thread_ts": u.thread, "text": text}
		d.payload["response_url"] = s.newResponseURL(u.id, u.channel, "")
	})
}

// Type types into a select menu of a modal; the ack holds the suggestions.
func (u User) Type(modal Post, inputID, text string) *Delivery {
	return u.deliver(Interaction, func(s *Server, d *Delivery) {
		var input Input
		input, d.err = modal.input(inputID)
		d.payload = u.interaction("block_suggestion")
		delete(d.payload, "trigger_id")
		d.payload["view"], d.payload["block_id"], d.payload["action_id"], d.payload["value"] = modal.view(), input.ID, input.actionID, text
		d.read = s.readSuggestionAck
	})
}

// Submit sends a modal with these values, by input id.
func (u User) Submit(modal Post, values map[string]string) *Delivery {
	return u.deliver(Interaction, func(s *Server, d *Delivery) {
		state := object{}
		for _, input := range modal.Inputs {
			entry := object{"type": input.Type}
			switch value := values[input.ID]; {
			case value == "" && !input.Optional:
				d.err = fmt.Errorf("fakeslack: input %q is required", input.ID)
			case value == "":
			case input.Type == "plain_text_input":
				entry["value"] = value
			default:
				entry["selected_option"] = object{"value": value}
			}
			state[input.ID] = object{input.actionID: entry}
		}
		view := modal.view()
		view["state"] = object{"values": state}
		d.payload = u.interaction("view_submission")
		d.payload["view"] = view
		d.read = func(payload []byte, ack *Ack) { s.readSubmissionAck(modal, payload, ack) }
	})
}
