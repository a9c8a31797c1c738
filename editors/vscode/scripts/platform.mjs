// Prints VS Code's name for the platform that the program given as the argument was built for.
import { readFileSync } from "node:fs";

const file = process.argv[2];
if (!file) throw new Error("usage: node platform.mjs PROGRAM");

/** @type {Record<number, string>} The processor's number in the ELF, PE and Mach-O headers. */
const PROCESSORS = {
  0x3e: "x64",
  0xb7: "arm64",
  0x8664: "x64",
  0xaa64: "arm64",
  0x1000007: "x64",
  0x100000c: "arm64",
};

/**
 * @param {Buffer} program
 * @returns {[string, number] | []} The system, and the number of the processor.
 */
function builtFor(program) {
  const magic = program.toString("latin1", 0, 4);
  const isMusl = program.subarray(0, 4096).includes("/ld-musl-");
  if (magic === "\x7fELF") return [isMusl ? "alpine" : "linux", program.readUInt16LE(18)];
  if (magic.startsWith("MZ")) return ["win32", program.readUInt16LE(program.readUInt32LE(0x3c) + 4)];
  if (magic === "\xcf\xfa\xed\xfe") return ["darwin", program.readUInt32LE(4)];
  return [];
}

const [system, number = 0] = builtFor(readFileSync(file));
if (PROCESSORS[number]) console.log(`${system}-${PROCESSORS[number]}`);
