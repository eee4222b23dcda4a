// The benchmark's yardstick: Bolt for JavaScript, returning a fixed text.
const { App } = require("@slack/bolt");

const app = new App({
  token: process.env.SLACK_BOT_TOKEN,
  signingSecret: process.env.SLACK_SIGNING_SECRET,
  clientOptions: { slackApiUrl: process.env.SLACK_API_URL },
});
app.command("/carbon", ({ ack }) => ack("a fixed text"));
app.start({ host: "127.0.0.1", port: Number(process.env.PORT) });
