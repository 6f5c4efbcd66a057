import { AsyncLocalStorage } from 'node:async_hooks';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { type Browser, chromium, type Locator, type Page } from 'playwright-core';
import { openLog } from '#history/open-log';
import { AddUser, AddUserHandler } from '#operations/users/add-user';
import type { Role } from '#platform/credentials/role';
import { inProcess } from '../support/in-process';
import { workspace } from '../support/workspace';
import { type Server, serverInProcess } from './servers';

export const PASSWORD = 'a password for tests';
const AXE = readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8');
const PATIENCE_MS = 60_000;
const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-first-run',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];
/** Without these, drawing through an emulated GPU and the window's own pages cost more than the console does. */
const FRUGAL = [
  '--disable-gpu',
  '--disable-software-rasterizer',
  '--disable-site-isolation-trials',
  '--renderer-process-limit=1',
  '--js-flags=--max-optimized-bytecode-size=0 --no-maglev --single-threaded-gc --min-semi-space-size=16',
  // This list takes the place of Playwright's, so it repeats those that matter here.
  `--disable-features=${[
    'InitialWebUI,PreloadTopChromeWebUI,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,WebUIOmniboxPopup,WebUIReloadButton',
    'SpareRendererForSitePerProcess,AutofillServerCommunication',
    'AimEnabled,DestroyProfileOnBrowserClose,HttpsUpgrades,LensOverlay,MediaRouter,NetworkTimeServiceQuerying',
    'OptimizationHints,PaintHolding,PreconnectToSearch,Translate',
  ].join(',')}`,
];

/** Retries assertions about a page that may still be changing. */
export async function eventually(assertion: () => Promise<unknown>) {
  for (const end = Date.now() + PATIENCE_MS; ; await new Promise((resume) => setTimeout(resume, 50))) {
    try {
      return await assertion();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

const plain = (text: string) => text.replace(/\s+/g, ' ').trim();

const SIGNING_IN = {
  en: { name: 'Name', password: 'Password', out: 'Sign out' },
  pl: { name: 'Nazwa użytkownika', password: 'Hasło', out: 'Wyloguj się' },
};

/**
 * Call it in a `describe`. It gives the tests there one server, and one tab, cleared after each. A test fails if
 * the tab logs an error, opens an alert, asks another origin for anything, or is refused a request that it did not expect.
 */
export function servedConsole(
  roles: Role[],
  prepare: (grosz: ReturnType<typeof inProcess>) => Promise<void> = async () => {},
  language: 'en' | 'pl' = 'en',
  serve: Server = serverInProcess,
) {
  let grosz: ReturnType<typeof inProcess>;
  let server: Awaited<ReturnType<Server>>;
  let browser: Browser;
  let page: Page;
  let origin: string;
  let faults: string[];
  let refusals: string[];

  const tracing = jest.spyOn(AsyncLocalStorage.prototype, 'run');

  beforeAll(async () => {
    const place = workspace();
    grosz = inProcess(place.folder);
    await prepare(grosz);
    const log = await openLog(grosz.store);
    for (const role of roles) {
      await new AddUserHandler(log).execute(new AddUser({ name: role, role, password: PASSWORD, actor: 'test' }));
    }
    await log.store.close();
    server = await serve(place);
    origin = server.url;
    const executablePath = spawnSync('which', ['chromium'], { encoding: 'utf8' }).stdout.trim();
    browser = await chromium.launch({ executablePath, args: [...QUIET, ...FRUGAL] });
    await openTab();
  });

  afterAll(async () => {
    await browser?.close();
    await server?.stop();
    // Left on, Playwright's tracing of calls would slow every promise of the worker's later files.
    for (const storage of new Set(tracing.mock.contexts)) storage.disable();
  });

  async function openTab() {
    // Far from Warsaw, to show that no time on a page is the browser's.
    const context = await browser.newContext({
      baseURL: origin,
      locale: language,
      timezoneId: 'America/Los_Angeles',
      reducedMotion: 'reduce',
      viewport: { width: 1360, height: 900 },
    });
    context.setDefaultTimeout(PATIENCE_MS);
    page = await context.newPage();
    context.on('request', (request) => {
      const url = new URL(request.url());
      // The PDF viewer loads its own parts from inside the browser.
      if (url.origin !== origin && !url.protocol.startsWith('chrome')) faults.push(`request to ${url}`);
    });
    page.on('pageerror', (error) => faults.push(String(error)));
    page.on('dialog', (dialog) => (faults.push(`dialog: ${dialog.message()}`), dialog.dismiss()));
    page.on('console', (message) => {
      const status = /^Failed to load resource: .*?(\d{3}|ERR_\w+)/.exec(message.text())?.[1];
      const what = status ? `${status} ${new URL(message.location().url).pathname}` : message.text();
      if (message.type() === 'error' && !refusals.includes(what)) faults.push(what);
    });
  }

  beforeEach(() => {
    faults = [];
    refusals = ['401 /api/me'];
  });

  // A new window for each test would cost a second, and compile the console again.
  afterEach(async () => {
    await page.unrouteAll({ behavior: 'ignoreErrors' });
    if (page.url().startsWith(origin)) await page.evaluate(() => localStorage.clear());
    await page.goto('about:blank');
    await page.context().clearCookies();
    expect(faults).toEqual([]);
  });

  const press = (name: string | RegExp) => page.getByRole('button', { name }).click();
  return {
    get page() {
      return page;
    },
    get grosz() {
      return grosz;
    },
    press,
    follow: (name: string) => page.getByRole('link', { name, exact: true }).first().click(),
    card: (name: string) => page.getByRole('region', { name, exact: true }),
    /** As "422 /api/orders". */
    allowRefusal: (refusal: string) => refusals.push(refusal),

    async signIn(name: string, path = '/') {
      await page.goto(path);
      await page.getByLabel(SIGNING_IN[language].name).fill(name);
      await page.getByLabel(SIGNING_IN[language].password).fill(PASSWORD);
      await page.keyboard.press('Enter');
      await page.getByRole('button', { name: SIGNING_IN[language].out }).waitFor();
    },

    expectText: (text: string, within: Locator = page.locator('body')) =>
      eventually(async () => expect(plain(await within.innerText())).toContain(text)),

    /** The cells of a table's own rows, without those of what is unfolded in it. */
    expectRows: (name: string, rows: unknown[][]) =>
      eventually(async () => {
        const cells = await page
          .getByRole('table', { name, exact: true })
          .locator('> :is(tbody, tfoot) > tr:not(:has(> .detail))')
          .evaluateAll((all) => all.map((row) => [...row.children].map((cell) => (cell as HTMLElement).innerText)));
        expect(cells.map((row) => row.map(plain))).toEqual(rows);
      }),

    async expectAccessible() {
      await page.waitForFunction(() => !document.querySelector('.loading, [aria-busy=true], .chart:empty'));
      if (await page.evaluate('!window.axe')) await page.evaluate(`(() => { ${AXE} })()`);
      const violations = await page.evaluate(`axe.run({ iframes: false, resultTypes: ['violations'] })
        .then(({ violations }) => violations.map(({ id, nodes }) => [id, ...nodes.map(({ html }) => html)]))`);
      expect(violations).toEqual([]);
    },

    async download(click: () => Promise<void>) {
      const [file] = await Promise.all([page.waitForEvent('download'), click()]);
      return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
    },
  };
}
