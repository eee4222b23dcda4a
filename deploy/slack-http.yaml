# Slack app manifest for HTTP. Put your host in place of linden.example.com.
# docs/slack.md has the steps, and what each scope is for.
display_information:
  name: Linden
  description: The CO₂ of a journey, and the trees to take it up.
  background_color: "#2f5d3a"
features:
  app_home:
    home_tab_enabled: true
    messages_tab_enabled: true
    messages_tab_read_only_enabled: false
  bot_user:
    display_name: Linden
    always_online: true
  shortcuts:
    - name: Footprint of this
      type: message
      callback_id: footprint
      description: Work out the CO₂ of the journey in this message
  slash_commands:
    - command: /carbon
      url: https://linden.example.com/slack/events
      description: The CO₂ of a journey, in trees
      usage_hint: train Brno to Prague, return | trip | help
      should_escape: true
oauth_config:
  # For Add to Slack: LINDEN_PUBLIC_URL and this path.
  redirect_urls:
    - https://linden.example.com/slack/oauth_redirect
  scopes:
    bot:
      - commands
      - chat:write
      - app_mentions:read
      - im:history
      - users:read
      - files:read
      - files:write
      # Only for answers in a thread that do not mention the bot.
      - channels:history
      - groups:history
settings:
  event_subscriptions:
    request_url: https://linden.example.com/slack/events
    bot_events:
      - app_home_opened
      - app_mention
      - message.im
      - app_uninstalled
      - tokens_revoked
      # These two go with the last two scopes.
      - message.channels
      - message.groups
  interactivity:
    is_enabled: true
    request_url: https://linden.example.com/slack/events
    message_menu_options_url: https://linden.example.com/slack/events
  socket_mode_enabled: false
  # Lets an Enterprise Grid organisation install it for all its workspaces.
  org_deploy_enabled: false
  # Works only with Add to Slack, and cannot be turned off again.
  token_rotation_enabled: false
