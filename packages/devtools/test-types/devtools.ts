import { Dispatcher, registerStore, type Subscription } from "lumenflux";
import { connectReduxDevtools, serveDevtools, type LumenDevtools } from "lumenflux/devtools";
import * as withoutLit from "lumenflux/devtools/connect";

export const same: [typeof connectReduxDevtools, typeof serveDevtools] = [
  withoutLit.connectReduxDevtools,
  withoutLit.serveDevtools,
];

const panel: LumenDevtools = document.createElement("lumen-devtools");
panel.dispatcher = new Dispatcher();
panel.port = null;
panel.maxCycles = 50;

// @ts-expect-error A store is not a dispatcher.
panel.dispatcher = registerStore({ init: () => 0, actions: {} });

export const connections: Subscription[] = [
  connectReduxDevtools(new Dispatcher(), { name: "Shop", maxAge: 10 }),
  serveDevtools(new Dispatcher(), new MessageChannel().port1),
];

// @ts-expect-error The port is required.
serveDevtools(new Dispatcher());
