// Serves one of npm's evaluators of UPLC: `node serve.mjs NAME`. adapter.py gives the protocol.
// The packages are looked for from the current folder.
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const { resolve } = createRequire(join(process.cwd(), "here"));
const load = (name) => import(pathToFileURL(resolve(name)));
const hex = (bytes) => Buffer.from(bytes).toString("hex");
const bytes = (digits) => Uint8Array.from(Buffer.from(digits, "hex"));
const MOST_STEPS = 20_000;

// The constants of plutus-machine as text, so that the faults of its encoder are not taken for its own.
const listOf = (show) => (items) => `[${items.map(show).join(", ")}]`;
const pairOf = (first, second) => (pair) => `(${first(pair.fst)}, ${second(pair.snd)})`;

function showData(data) {
  if ("constr" in data) return `Constr ${data.constr} ${listOf(showData)(data.fields)}`;
  if ("map" in data) return `Map ${listOf(pairOf(showData, showData))(data.map)}`;
  if ("list" in data) return `List ${listOf(showData)(data.list)}`;
  return "int" in data ? `I ${data.int}` : `B #${hex(data.bytes)}`;
}

const ATOMS = {
  0: { text: "integer", show: String },
  1: { text: "bytestring", show: (value) => `#${hex(value)}` },
  2: { text: "string", show: (value) => `"${[...value].map((c) => `\\${c.codePointAt(0)}`).join("")}"` },
  3: { text: "unit", show: () => "()" },
  4: { text: "bool", show: (value) => (value ? "True" : "False") },
  8: { text: "data", show: showData },
};

function readType(tags) {
  const tag = tags.shift();
  if (tag in ATOMS) return ATOMS[tag];
  if (tag > 6) throw new Error("the adapter cannot write this result");
  const first = readType(tags);
  if (tag === 5) return { text: `(list ${first.text})`, show: listOf(first.show) };
  const second = readType(tags);
  return { text: `(pair ${first.text} ${second.text})`, show: pairOf(first.show, second.show) };
}

const tools = {
  async helios() {
    const helios = await load("@helios-lang/uplc");
    return ({ cbor }) => {
      const log = []; // its own list loses the last message to `error`
      const logOptions = { logPrint: (message) => log.push(message) };
      const { result } = helios.decodeUplcProgramV2FromCbor(cbor).eval(undefined, { logOptions });
      if (result.left) return { log, error: result.left.error };
      if (typeof result.right === "string") return { log };
      const term = helios.makeUplcConst({ value: result.right });
      return { log, constant: hex(helios.makeUplcProgramV2(term).toFlat()) };
    };
  },

  async "plutus-machine"() {
    const { UPLCDecoder } = await load("@harmoniclabs/uplc");
    const { Machine, CEKConst, CEKError } = await load("@harmoniclabs/plutus-machine");
    class Bounded extends Machine {
      steps = 0;
      compute(...state) {
        if (++this.steps > MOST_STEPS) throw new Error("the run does not end");
        return super.compute(...state);
      }
    }
    return ({ flat }) => {
      const { result, logs: log } = new Bounded().eval(UPLCDecoder.parse(bytes(flat), "flat").body);
      if (result instanceof CEKError) return { log, error: String(result.msg) };
      if (!(result instanceof CEKConst)) return { log };
      const type = readType([...result.type]);
      const value = type.show(result.value);
      return { log, text: `(con ${type.text} ${type.text === "data" ? `(${value})` : value})` };
    };
  },

  async "harmonic-flat"() {
    const { UPLCDecoder, compileUPLC } = await load("@harmoniclabs/uplc");
    return ({ flat }) => ({ program: hex(compileUPLC(UPLCDecoder.parse(bytes(flat), "flat"))) });
  },

  async scalus() {
    const { Scalus } = (await load("scalus")).default;
    return ({ cbor_twice }) => {
      const { isSuccess, logs } = Scalus.evaluateScript(cbor_twice);
      // What the script logs ends with the budget so far. Any other line is a failure's cause.
      const budget = /: \{ mem: [^,]*, cpu: [^ ]* \}$/;
      const log = logs.filter((line) => budget.test(line)).map((line) => line.replace(budget, ""));
      return isSuccess ? { log } : { log, error: logs.filter((line) => !budget.test(line)).join() };
    };
  },
};

globalThis.console = new console.Console(process.stderr); // standard output is for the answers
const evaluate = await tools[process.argv[2]]();

function answer(script) {
  try {
    return evaluate(script);
  } catch (error) {
    return { crash: String(error) };
  }
}

let pending = "";
for await (const chunk of process.stdin.setEncoding("utf8")) {
  const requests = (pending + chunk).split("\0");
  pending = requests.pop();
  for (const request of requests) {
    process.stdout.write(JSON.stringify(JSON.parse(request).map(answer)) + "\0");
  }
}
