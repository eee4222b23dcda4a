package memstore_test

import (
	"testing"

	"github.com/lindenbot/linden/bot/store/storetest"
	"github.com/lindenbot/linden/internal/ops/memstore"
)

func TestContract(t *testing.T) { storetest.Run(t, memstore.New()) }
