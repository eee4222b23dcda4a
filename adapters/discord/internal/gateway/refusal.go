package gateway

// TokenRemedy says what to do about a bot token that Discord refuses.
const TokenRemedy = "In the developer portal, open Bot, press Reset Token and put the new one in DISCORD_BOT_TOKEN."

// refusals are the close codes after which Discord forbids reconnecting.
var refusals = map[int]string{
	4004: "the bot token was refused. " + TokenRemedy,
	4010: "the shard is not valid. Check DISCORD_SHARDS and DISCORD_SHARD_COUNT.",
	4011: "the bot is in too many servers for its shards. Raise or unset DISCORD_SHARD_COUNT.",
	4012: "the gateway no longer speaks this API version. Upgrade Linden.",
	4013: "the gateway does not know the intents asked for. Upgrade Linden.",
	4014: "the application may not use the intents asked for.",
}

// sessionEnders are the close codes after which a session cannot be resumed: not
// authenticated, a bad sequence number, and timed out.
var sessionEnders = []int{4003, 4007, 4009}
