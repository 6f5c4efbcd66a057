import { GossipService } from '@eventstore/db-client/generated/gossip_grpc_pb';
import { ClusterInfo, EndPoint, MemberInfo } from '@eventstore/db-client/generated/gossip_pb';
import { Empty } from '@eventstore/db-client/generated/shared_pb';
import { StreamsService } from '@eventstore/db-client/generated/streams_grpc_pb';
import { type AppendReq, AppendResp, type ReadReq, type ReadResp } from '@eventstore/db-client/generated/streams_pb';
import * as grpc from '@grpc/grpc-js';
import { EsdbLog, nameOf, proposalOf, sizeOf } from './esdb-log';

/** `hang` never answers; `busy` refuses; `lose-answer` does the work, or half of a read, and then breaks off. */
export type Fault = 'hang' | 'busy' | 'lose-answer';

interface Settings {
  log?: EsdbLog;
  tls?: { key: Buffer; certificate: Buffer };
  /** As `user:password`. */
  login?: string;
  maxAppendBytes?: number;
}

function failure(code: grpc.status, details: string, fields: Record<string, string> = {}) {
  const metadata = new grpc.Metadata();
  for (const [name, value] of Object.entries(fields)) metadata.set(name, value);
  return { code, details, metadata };
}

/**
 * One node of a stand-in for EventStoreDB, on the client's own service definitions. It shows that the adapter drives
 * the real client rightly and survives each fault; only a real server can show that the server behaves like this.
 */
export class EsdbServer {
  readonly log: EsdbLog;
  /** Each call takes the next of these, if there is one. */
  readonly faults: Fault[] = [];
  leader: EsdbServer = this;
  port = 0;
  calls = 0;
  mostCallsAtOnce = 0;
  private callsNow = 0;
  private server?: grpc.Server;

  constructor(private readonly settings: Settings = {}) {
    this.log = settings.log ?? new EsdbLog();
  }

  get address() {
    return `esdb://127.0.0.1:${this.port}?tls=false`;
  }

  /** After a stop, it comes back on the same port. */
  async start() {
    const { tls } = this.settings;
    const security = tls
      ? grpc.ServerCredentials.createSsl(null, [{ private_key: tls.key, cert_chain: tls.certificate }])
      : grpc.ServerCredentials.createInsecure();
    const server = (this.server = new grpc.Server());
    server.addService(StreamsService, { append: this.append.bind(this), read: this.read.bind(this) });
    server.addService(GossipService, { read: this.gossip.bind(this) });
    this.port = await new Promise((resolve, reject) =>
      server.bindAsync(`127.0.0.1:${this.port}`, security, (error, port) => (error ? reject(error) : resolve(port))),
    );
    return this;
  }

  stop() {
    this.server?.forceShutdown();
  }

  private async append(call: grpc.ServerReadableStream<AppendReq, AppendResp>, answer: grpc.sendUnaryData<AppendResp>) {
    const requests: AppendReq[] = [];
    this.mostCallsAtOnce = Math.max(this.mostCallsAtOnce, ++this.callsNow);
    await new Promise((resolve) => call.on('data', (request) => requests.push(request)).on('end', resolve));
    this.callsNow--;

    const fault = this.faults.shift();
    if (fault === 'hang' || call.cancelled) return;
    const refusal = this.refusalOf(call.metadata, fault);
    if (refusal) return answer(refusal);

    const options = requests[0]!.getOptions()!;
    if (!options.hasNoStream() && !options.hasRevision()) {
      return answer(failure(grpc.status.INVALID_ARGUMENT, 'Grosz must always expect a revision'));
    }
    const proposals = requests.slice(1).map((request) => proposalOf(request.getProposedMessage()!));
    const { maxAppendBytes = 1024 * 1024 } = this.settings;
    if (proposals.reduce((bytes, proposal) => bytes + sizeOf(proposal), 0) > maxAppendBytes) {
      const fields = { exception: 'maximum-append-size-exceeded', 'maximum-append-size': String(maxAppendBytes) };
      return answer(failure(grpc.status.INVALID_ARGUMENT, 'too large', fields));
    }

    const stream = nameOf(options.getStreamIdentifier());
    const stored = this.log.append(stream, options.hasNoStream() ? 0 : Number(options.getRevision()) + 1, proposals);
    if (fault === 'lose-answer') return answer(failure(grpc.status.ABORTED, 'the commit timed out'));
    const length = this.log.lengthOf(stream);
    if (stored) {
      const success = new AppendResp.Success();
      if (length === 0) success.setNoStream(new Empty());
      else success.setCurrentRevision(String(length - 1));
      return answer(null, new AppendResp().setSuccess(success));
    }
    const wrong = new AppendResp.WrongExpectedVersion();
    if (length === 0) wrong.setCurrentNoStream(new Empty());
    else wrong.setCurrentRevision(String(length - 1));
    answer(null, new AppendResp().setWrongExpectedVersion(wrong));
  }

  private read(call: grpc.ServerWritableStream<ReadReq, ReadResp>) {
    const fault = this.faults.shift();
    if (fault === 'hang') return;
    const refusal = this.refusalOf(call.metadata, fault);
    if (refusal) return void call.emit('error', refusal);

    const responses = this.log.read(call.request.getOptions()!);
    const sent = fault === 'lose-answer' ? responses.slice(0, responses.length / 2) : responses;
    for (const response of sent) call.write(response);
    if (fault === 'lose-answer') call.emit('error', failure(grpc.status.UNAVAILABLE, 'the connection broke'));
    else call.end();
  }

  private gossip(_call: unknown, answer: grpc.sendUnaryData<ClusterInfo>) {
    const leader = new MemberInfo()
      .setIsAlive(true)
      .setState(MemberInfo.VNodeState.LEADER)
      .setHttpEndPoint(new EndPoint().setAddress('127.0.0.1').setPort(this.leader.port));
    answer(null, new ClusterInfo().setMembersList([leader]));
  }

  private refusalOf(metadata: grpc.Metadata, fault?: Fault) {
    this.calls++;
    const { login } = this.settings;
    if (login && metadata.get('authorization')[0] !== `Basic ${Buffer.from(login).toString('base64')}`) {
      return failure(grpc.status.UNAUTHENTICATED, 'who are you?');
    }
    if (fault === 'busy') return failure(grpc.status.UNAVAILABLE, 'too busy');
    if (this.leader === this || metadata.get('requires-leader')[0] !== 'true') return undefined;
    return failure(grpc.status.NOT_FOUND, 'ask the leader', {
      exception: 'not-leader',
      'leader-endpoint-host': '127.0.0.1',
      'leader-endpoint-port': String(this.leader.port),
    });
  }
}
