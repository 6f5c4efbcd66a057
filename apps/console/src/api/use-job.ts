import { skipToken, useMutation, useMutationState, useQuery } from '@tanstack/react-query';
import type { Job, JobKind, JobSummary } from '#api/routes/closes';
import type { Period } from '#values/calendar';
import { serverText } from '../language/server-text';
import { call } from './client';
import { useRead } from './hooks';
import { queryClient, refreshAll, WRITES } from './query-client';
import type { RequestOf } from './routes';

const STARTERS = {
  close: 'startClose',
  'dry-run': 'startDryRun',
  'what-if': 'startDraftTrial',
  archive: 'startArchive',
  audit: 'startAudit',
  'retire-usage': 'startRetireUsage',
  'send-ksef': 'startSendKsef',
  'send-mail': 'startSendMail',
  'send-webhooks': 'startSendWebhooks',
} as const;
const POLL_MS = 400;

export interface JobControl<Kind extends JobKind> {
  readonly job: Job<Kind> | undefined;
  readonly isBusy: boolean;
  /** This tab has written to the log since the result came. */
  readonly isOutdated: boolean;
  /** Why it could not start, or how it failed. */
  readonly error: Error | null;
  readonly start: (request: RequestOf<(typeof STARTERS)[Kind]>) => void;
}

/** Follows the server's latest job of a kind, whoever started it, so that it outlives a reload and colleagues see it. */
export function useJob<Kind extends JobKind>(kind: Kind, period?: Period): JobControl<Kind> {
  const list = useRead('listJobs', {});
  const latest = list.data?.jobs.find((job) => job.kind === kind && job.period === (period ?? job.period));
  const starting = useMutation({
    mutationFn: (request: RequestOf<(typeof STARTERS)[Kind]>) => call(STARTERS[kind], request),
    onSuccess: () => list.refetch(),
  });
  // What an earlier close did is in the list of closes, so there is nothing more to ask about it.
  const isFollowed =
    latest !== undefined && (kind !== 'close' || isUnfinished(latest) || latest.id === starting.data?.id);
  const followed = useQuery({
    queryKey: ['job', latest?.id],
    queryFn: isFollowed ? () => call('showJob', { params: { id: latest.id } }).then(noticeEnd) : skipToken,
    // A finished job never changes.
    staleTime: ({ state }) => (state.data && !isUnfinished(state.data) ? 'static' : 0),
    gcTime: Infinity,
    refetchInterval: ({ state }) => isUnfinished(state.data) && state.status !== 'error' && POLL_MS,
    refetchIntervalInBackground: true,
  });
  const writes = useMutationState({ filters: { mutationKey: WRITES, status: 'success' } });

  const job = ((isFollowed && followed.data) || latest) as Job<Kind> | undefined;
  return {
    job,
    isBusy: starting.isPending || (isFollowed && !followed.error && (followed.isPending || isUnfinished(job))),
    isOutdated: writes.some(({ submittedAt }) => submittedAt > followed.dataUpdatedAt),
    error:
      starting.error ??
      followed.error ??
      list.error ??
      (job?.problem ? new Error(serverText(job.problem.detail)) : null),
    start: starting.mutate,
  };
}

function isUnfinished(job: Pick<JobSummary, 'status'> | undefined): boolean {
  return job?.status === 'queued' || job?.status === 'running';
}

/** A close or a sending writes to the log, so its end makes every other answer stale. */
function noticeEnd(job: Job): Job {
  if ((job.kind === 'close' || job.kind.startsWith('send-')) && !isUnfinished(job)) {
    queryClient.setQueryData(['job', job.id], job);
    refreshAll();
  }
  return job;
}
