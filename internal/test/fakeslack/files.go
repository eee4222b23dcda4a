package fakeslack

import (
	"encoding/json"
	"io"
	"net/http"
	"net/url"
	"strconv"
)

// File is a file that a user attached or the app uploaded.
type File struct {
	Name, Alt string
	Content   []byte
	// Withheld makes the event hold only the file's id, as in Slack Connect.
	Withheld bool
	// URL, if set, stands in the event for the fake's own download address.
	URL string

	length    int
	completed bool
}

// describe gives a file as events and files.info do.
func (s *Server) describe(id string) object {
	file := s.files[id]
	address := file.URL
	if address == "" {
		address = s.web.URL + s.prefix + "/files/" + id
	}
	return object{"id": id, "name": file.Name, "size": len(file.Content), "mimetype": "text/plain", "url_private_download": address}
}

func (s *Server) attach(files []File) []object {
	var described []object
	for _, file := range files {
		id := s.newID("F")
		s.files[id] = &file
		if file.Withheld {
			described = append(described, object{"id": id, "file_access": "check_file_info"})
		} else {
			described = append(described, s.describe(id))
		}
	}
	return described
}

func (s *Server) filesInfo(args arguments) object {
	if s.files[args["file"]] == nil {
		return failure("file_not_found")
	}
	return object{"ok": true, "file": s.describe(args["file"])}
}

// serveDownload, like Slack, sends a caller without access to a sign-in page.
func (s *Server) serveDownload(w http.ResponseWriter, r *http.Request) {
	if s.faulted(w, r, Download) {
		return
	}
	s.mu.Lock()
	file, allowed := s.files[r.PathValue("id")], s.granted("files:read") && s.refusalOf(bearer(r)) == ""
	s.mu.Unlock()
	if file == nil || !allowed {
		http.Redirect(w, r, "/signin?redir="+url.QueryEscape(r.URL.Path), http.StatusFound)
		return
	}
	_, _ = w.Write(file.Content)
}

func serveSignIn(w http.ResponseWriter, _ *http.Request) {
	_, _ = io.WriteString(w, "<!DOCTYPE html><title>Sign in</title>")
}

func (s *Server) filesGetUploadURL(args arguments) object {
	length, _ := strconv.Atoi(args["length"])
	if length <= 0 || args["filename"] == "" {
		s.refuse("files.getUploadURLExternal: no name or length")
		return failure("missing_argument")
	}
	if units(args["alt_txt"]) > 1000 {
		s.refuse("files.getUploadURLExternal: alt text too long")
		return failure("alt_txt_too_large")
	}
	id := s.newID("F")
	s.files[id] = &File{Name: args["filename"], Alt: args["alt_txt"], length: length}
	return object{"ok": true, "file_id": id, "upload_url": s.web.URL + s.prefix + "/upload/" + id}
}

func (s *Server) serveUpload(w http.ResponseWriter, r *http.Request) {
	body := io.Reader(r.Body)
	if parts, err := r.MultipartReader(); err == nil {
		for part, err := parts.NextPart(); err == nil; part, err = parts.NextPart() {
			if body = part; part.FileName() != "" {
				break
			}
		}
	}
	content, err := io.ReadAll(body)
	if s.faulted(w, r, Upload) {
		return
	}
	s.change(func() {
		file := s.files[r.PathValue("id")]
		if err != nil || file == nil || len(content) != file.length {
			s.refuse("upload: not the file that was announced")
			w.WriteHeader(http.StatusBadRequest)
			return
		}
		file.Content = content
	})
}

func (s *Server) filesCompleteUpload(args arguments) object {
	var listed []struct{ ID, Title string }
	if json.Unmarshal([]byte(args["files"]), &listed) != nil || len(listed) != 1 {
		return failure("invalid_arguments")
	}
	file, channel := s.files[listed[0].ID], args["channel_id"]
	if file == nil || file.Content == nil || file.completed {
		return failure("file_not_found")
	}
	if channel != "" {
		if channel[0] == 'U' || channel[0] == 'W' {
			return failure("invalid_channel")
		}
		if code := s.barred(channel); code != "" {
			return failure(code)
		}
		r := reader{post: Post{Surface: Message, Via: "files.completeUploadExternal", Channel: channel, Thread: args["thread_ts"]}}
		shared := *file
		r.post.Text, r.post.File = r.markup(args["initial_comment"], true), &shared
		s.show(r.post)
	}
	file.completed = true
	return object{"ok": true, "files": []object{{"id": listed[0].ID, "title": listed[0].Title}}}
}
