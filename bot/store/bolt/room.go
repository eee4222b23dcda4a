package bolt

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"syscall"

	"github.com/lindenbot/linden/bot/store"
)

// headroom is what the disk must have free: the pages of a batch of commits.
var headroom [256 << 10]byte

// probeRoom reports only a want of room, since the store needs no right to make
// other files. It writes, because a count of free blocks overlooks quotas.
func probeRoom(path string) error {
	defer os.Remove(path)
	if err := nameFull(os.WriteFile(path, headroom[:], 0o600)); errors.Is(err, store.ErrFull) {
		return err
	}
	return nil
}

// nameFull goes by an error's text, which is all that bbolt keeps of some causes.
func nameFull(err error) error {
	for _, cause := range []error{syscall.ENOSPC, syscall.EDQUOT, syscall.EFBIG} {
		if err != nil && strings.Contains(err.Error(), cause.Error()) {
			return fmt.Errorf("%w: %w", store.ErrFull, err)
		}
	}
	return err
}
