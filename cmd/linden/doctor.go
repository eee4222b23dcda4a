package main

import (
	"context"
	"log/slog"

	"github.com/lindenbot/linden/internal/ops/doctor"
	"github.com/lindenbot/linden/internal/ops/memstore"
	"github.com/lindenbot/linden/internal/ops/storage"
)

type doctorCommand struct {
	Server serverFlags `embed:""`
}

func (c *doctorCommand) Run(ctx context.Context, con *console) error {
	quiet := slog.New(slog.DiscardHandler)
	platforms := c.Server.platforms(quiet)
	checks := []doctor.Check{
		{Title: "Configuration", Run: func(ctx context.Context) []doctor.Finding {
			findings := []doctor.Finding{doctor.Fine("defaults and factor files", "valid"), doctor.Address(ctx, c.Server.Listen)}
			if _, err := c.Server.newBot(memstore.New(), quiet); err != nil {
				findings[0] = doctor.Fault("defaults and factor files", err.Error(), "Correct that flag, variable or file (docs/cli.md).")
			}
			if len(platforms) == 0 {
				findings = append(findings, doctor.Fault("platforms", errNoPlatform.Error(), platformRemedy))
			}
			return findings
		}},
		doctor.Store(c.Server.Store.location(), c.Server.Listen),
	}
	for _, platform := range platforms {
		var location *storage.Location
		if platform.Name == "slack" && c.Server.Platforms.Slack.ClientID.given() {
			location = new(c.Server.Store.location())
		}
		checks = append(checks, doctor.Platform(platform, location))
	}
	if doctor.Report(ctx, con.out, checks...) > 0 {
		return errReported
	}
	return nil
}
