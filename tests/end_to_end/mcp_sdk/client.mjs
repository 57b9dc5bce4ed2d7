// Talks to `PROGRAM mcp` through the official SDK, which checks every message against the protocol's schemas,
// and prints what it got as JSON.
//
// usage: node client.mjs PROGRAM CALLS      CALLS is a JSON list of {name, arguments}
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";

const [program, calls] = process.argv.slice(2);
const seen = { errors: [], results: [] };
const client = new Client({ name: "test", version: "1" }, { enforceStrictCapabilities: true });
client.onerror = (error) => seen.errors.push(String(error));

await client.connect(new StdioClientTransport({ command: program, args: ["mcp"], env: process.env }));
await client.ping();
seen.server = client.getServerVersion();
seen.tools = (await client.listTools()).tools;
for (const call of JSON.parse(calls)) seen.results.push(await client.callTool(call));
await client.close();
console.log(JSON.stringify(seen));
