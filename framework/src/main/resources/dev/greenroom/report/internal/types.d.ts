type Status = 'FAILED' | 'FLAKY' | 'PASSED' | 'SKIPPED';
type Note = { label: string; text: string };
type Step = { title: string; millis: number; failed: boolean; steps: Step[] };
type Failure = { message: string; diagnosis: string; source: string; stackTrace: string };

type Timeline = { format: number; entries: TimelineEntry[] };

interface TimelineEntry {
  kind: 'step' | 'request' | 'sql' | 'log' | 'exception' | 'note';
  at: number;
  millis: number | null;
  title: string;
  detail: string;
  failed: boolean;
  times: number;
  entries: TimelineEntry[];
}

interface Attempt {
  number: number;
  status: Status;
  started: number;
  millis: number;
  worker: string | null;
  failure: Failure | null;
  steps: Step[];
  files: string[];
  annotations: Note[];
  metrics: Record<string, number>;
  data: Note[];
  replay: string | null;
}

interface TestResult {
  id: string;
  name: string;
  project: string;
  tags: string[];
  status: Status;
  attempts: Attempt[];
}

interface RunResult {
  complete: boolean;
  tests: TestResult[];
  leftBehind: string[];
  problems: string[];
}
