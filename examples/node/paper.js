// The paper's example through the API. Run `npm ci` here, and then `node paper.js`.
'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { promisify } = require('node:util');
const grpc = require('@grpc/grpc-js');
const loader = require('@grpc/proto-loader');

const { InvcongService } = grpc.loadPackageDefinition(
  loader.loadSync('invcong/v1/invcong.proto', {
    includeDirs: [path.join(__dirname, '../../proto')],
    longs: String,
    defaults: true,
  })).invcong.v1;

const { INVCONG_SERVER = '127.0.0.1:50051', INVCONG_CA_CERT, INVCONG_TOKEN } = process.env;
const credentials = INVCONG_CA_CERT
  ? grpc.credentials.createSsl(fs.readFileSync(INVCONG_CA_CERT))
  : grpc.credentials.createInsecure();
// gRPC refuses a reply of more than 4 MiB unless it is told otherwise.
const api = new InvcongService(INVCONG_SERVER, credentials,
  { 'grpc.max_receive_message_length': -1 });
const headers = new grpc.Metadata();
if (INVCONG_TOKEN) headers.set('authorization', `Bearer ${INVCONG_TOKEN}`);

const call = (method, request) => promisify(api[method]).call(api, request, headers);

async function main() {
  const session = (await call('createSession', {})).session.name;

  // Elements are given as the command line reads them. elements.proto has structured forms too.
  const generators = ['(1 2 3 4)', '(1 2)(3)(4)', '[4 3 2 1]'].map((text) => ({ text }));
  const { semigroup } =
    await call('defineSemigroup', { session, name: 'S', definition: { generators } });
  console.log(`${BigInt(semigroup.size)} elements`);

  const pair = { a: { text: '(1)(2)(3)' }, b: { text: '(1 2 3)' } };
  const { congruence } = await call('defineCongruence',
    { session, name: 'rho', definition: { semigroup: 'S', pairs: [pair] } });
  console.log(`${BigInt(congruence.numClasses)} classes`);

  const x = { text: '[1 2 4](3)' };
  const { related } =
    await call('testPairs', { session, congruence: 'rho', pairs: [pair, { a: x, b: pair.a }] });
  console.log(related.map((holds) => (holds ? 'related' : 'unrelated')).join(' '));

  const set = { congruenceClass: { congruence: 'rho', element: x } };
  for await (const batch of api.listElements({ session, set }, headers)) {
    for (const { partialPerm: { domain, images } } of batch.elements) {
      console.log(`${domain.join(' ')} -> ${images.join(' ')}`);
    }
  }

  await call('deleteSession', { session });
}

main().finally(() => api.close());
