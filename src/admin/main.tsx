import "@fontsource-variable/source-sans-3/wght.css";
import "@fontsource-variable/source-serif-4/wght.css";
import "./styles/base.css";
import "./styles/layout.css";
import "./styles/controls.css";
import "./styles/views.css";
import "./styles/review.css";
import "./styles/reports.css";
import { QueryClientProvider } from "@tanstack/preact-query";
import { render } from "preact";
import { LocationProvider } from "preact-iso/router";
import { queryClient } from "./api/queries.js";
import { App } from "./app.js";
import { ROOT } from "./routes.js";

render(
  <QueryClientProvider client={queryClient}>
    <LocationProvider scope={ROOT}>
      <App />
    </LocationProvider>
  </QueryClientProvider>,
  document.getElementById("page") ?? document.body,
);
