import type { VNode } from "preact";
import { Card, View } from "../ui/view.js";
import { Decisions } from "./decisions.js";
import { Loads } from "./loads.js";

export function HistoryView(): VNode {
  return (
    <View
      title="History"
      lead="Recent loads, and every merge, split and edit, by a person or automatic. Each can be undone."
    >
      <Card title="Loads of the last 30 days">
        <Loads />
      </Card>
      <Card title="Decisions">
        <Decisions />
      </Card>
    </View>
  );
}
