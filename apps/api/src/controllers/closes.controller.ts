import { soundTariffFrom } from '#intake/tariffs/tariff-object';
import { AuditStore } from '#operations/audit/audit-store';
import { PreviewClose } from '#operations/closing/close-preview';
import { ListCloses } from '#operations/closing/list-closes';
import { RestatePeriods } from '#operations/closing/restate-periods';
import { TryTariffs } from '#operations/closing/try-tariffs';
import { RetireUsage } from '#operations/retention/retire-usage';
import { ListHeldRecords } from '#operations/usage/held-records';
import { type Call, type Reply, Serves } from '../http/serves';
import { Jobs } from '../jobs';
import { CLOSE_ROUTES, type Job, type JobSummary } from '../routes/closes';
import { Settings } from '../settings';
import { RunClose } from '../tasks/run-close';
import { WriteArchive } from '../tasks/write-archive';
import { Dispatcher } from '../threads/dispatcher';

@Serves(CLOSE_ROUTES)
export class ClosesController {
  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly jobs: Jobs,
    private readonly settings: Settings,
  ) {}

  listCloses(): Reply<'listCloses'> {
    return this.dispatcher.execute(new ListCloses());
  }

  listHeld({ query }: Call<'listHeld'>): Reply<'listHeld'> {
    return this.dispatcher.execute(new ListHeldRecords(query));
  }

  async startClose({ params: { period }, body, actor }: Call<'startClose'>): Reply<'startClose'> {
    const { from: first = period, pdf, ...options } = body;
    const { outDir, queue } = this.settings;
    const sellers = await this.settings.sellers();
    const close = new RunClose({
      first,
      last: period,
      ...options,
      outDir: pdf ? outDir : undefined,
      queue,
      sellers,
      actor,
    });
    return this.jobs.start({ kind: 'close', period, options: body, startedBy: actor, operation: () => close });
  }

  async startDryRun({ params: { period }, actor }: Call<'startDryRun'>): Reply<'startDryRun'> {
    const preview = new PreviewClose({ period, sellers: await this.settings.sellers(), actor });
    return this.jobs.start({ kind: 'dry-run', period, startedBy: actor, operation: () => preview });
  }

  startWhatIf({ params: { period }, body, actor }: Call<'startWhatIf'>): Job<'what-if'> {
    const trial = new TryTariffs({ period, drafts: [soundTariffFrom(body.tariff)] });
    return this.jobs.start({ kind: 'what-if', period, options: body, startedBy: actor, operation: () => trial });
  }

  restate({ params, body, actor }: Call<'restate'>): Reply<'restate'> {
    return this.dispatcher.execute(new RestatePeriods({ from: params.period, ...body, actor }));
  }

  async startArchive({ params: { period }, actor }: Call<'startArchive'>): Reply<'startArchive'> {
    const sellers = await this.settings.sellers();
    return this.jobs.start({
      kind: 'archive',
      period,
      startedBy: actor,
      operation: async (scratch) => new WriteArchive({ period, sellers, folder: await scratch.folder() }),
    });
  }

  startAudit({ body, actor }: Call<'startAudit'>): Job<'audit'> {
    const audit = new AuditStore(body);
    return this.jobs.start({
      kind: 'audit',
      period: body.period,
      options: body,
      startedBy: actor,
      operation: () => audit,
    });
  }

  startRetireUsage({ body, actor }: Call<'startRetireUsage'>): Job<'retire-usage'> {
    const retire = new RetireUsage({ ...body, actor });
    return this.jobs.start({ kind: 'retire-usage', options: body, startedBy: actor, operation: () => retire });
  }

  listJobs(): { jobs: JobSummary[] } {
    return { jobs: this.jobs.list() };
  }

  showJob({ params }: Call<'showJob'>): Job {
    return this.jobs.get(params.id);
  }

  jobFile({ params }: Call<'jobFile'>): Reply<'jobFile'> {
    return this.jobs.fileOf(params.id);
  }
}
