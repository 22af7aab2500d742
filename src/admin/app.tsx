import type { VNode } from "preact";
import { useErrorBoundary } from "preact/hooks";
import { Route, Router } from "preact-iso/router";
import { AddView } from "./add/add-view.js";
import { useSession } from "./api/session.js";
import { AdditionsView } from "./enrichment/additions-view.js";
import { EntitiesView } from "./entities/entities-view.js";
import { EntityView } from "./entities/entity-view.js";
import { FailuresView } from "./failures/failures-view.js";
import { FieldsView } from "./fields/fields-view.js";
import { HistoryView } from "./history/history-view.js";
import { ItemView } from "./items/item-view.js";
import { ItemsView } from "./items/items-view.js";
import { Navigation } from "./navigation.js";
import { OverviewView } from "./overview/overview-view.js";
import { CountedWorksView } from "./reports/counted-works-view.js";
import { ReportsView } from "./reports/reports-view.js";
import { ReviewView } from "./review/review-view.js";
import { href } from "./routes.js";
import { SignIn } from "./sign-in.js";
import { Button } from "./ui/button.js";
import { Notices } from "./ui/notices.js";
import { Loaded } from "./ui/states.js";
import { View } from "./ui/view.js";
import { CompareView } from "./works/compare-view.js";
import { ReviewWorksView } from "./works/review-works-view.js";
import { WorkView } from "./works/work-view.js";
import { WorksView } from "./works/works-view.js";

const VIEWS: Readonly<Record<string, () => VNode>> = {
  "": OverviewView,
  entities: EntitiesView,
  "entities/:id": EntityView,
  items: ItemsView,
  "items/view": ItemView,
  reports: ReportsView,
  "reports/works": CountedWorksView,
  works: WorksView,
  "works/compare": CompareView,
  "works/:id": WorkView,
  review: ReviewView,
  "review/works": ReviewWorksView,
  "review/additions": AdditionsView,
  fields: FieldsView,
  failures: FailuresView,
  history: HistoryView,
  add: AddView,
};

export function App(): VNode {
  const session = useSession();
  if (!session.data) {
    return (
      <main class="alone">
        <Loaded query={session}>{() => <SignIn />}</Loaded>
      </main>
    );
  }
  return (
    <div class="shell">
      <Button class="skip" onClick={focusView}>
        Skip to the content
      </Button>
      <Navigation name={session.data.name} />
      <main class="stack" tabIndex={-1}>
        <Views />
      </main>
      <Notices />
    </div>
  );
}

function Views(): VNode {
  const [error] = useErrorBoundary(console.error);
  if (error) return <Lost title="This view could not be shown" />;
  return (
    <Router onRouteChange={focusView}>
      {Object.entries(VIEWS).map(([view, component]) => (
        <Route key={view} path={href(view)} component={component} />
      ))}
      <Route default component={Lost} />
    </Router>
  );
}

function Lost({ title = "There is no such page" }: { title?: string }): VNode {
  return (
    <View title={title}>
      <p>
        {/* With a target the page is loaded afresh, which also clears a fault. */}
        <a href={href("")} target="_top">
          Go to the overview
        </a>
      </p>
    </View>
  );
}

/** Moves the focus to the new view, so that the keyboard and screen readers start there, as on a new page. */
function focusView(): void {
  document.querySelector("main")?.focus({ preventScroll: true });
}
