/** Registers the kernel `hermite` with JupyterLite. */

import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { PageConfig } from '@jupyterlab/coreutils';
import { IKernelClient, IKernelSpecs } from '@jupyterlite/services';

import { Engine } from './engine';
import { HermiteKernel } from './kernel';

const LOGO = new URL('../../../../install/logo-64x64.png', import.meta.url).href;

/** Not as a stream, for which a host must know the file's type. */
async function compile(): Promise<WebAssembly.Module> {
  const response = await fetch(new URL('./hermite.wasm', import.meta.url));
  return WebAssembly.compile(await response.arrayBuffer());
}

const plugin: JupyterFrontEndPlugin<void> = {
  id: 'hermite-lite:kernel',
  description: 'Hermite, compiled to WebAssembly',
  autoStart: true,
  requires: [IKernelSpecs, IKernelClient],
  activate(app, specs: IKernelSpecs, client: IKernelClient) {
    const engines = new Map<string, Engine>();
    let module: WebAssembly.Module | undefined;

    specs.register({
      spec: {
        name: 'hermite',
        display_name: 'Hermite',
        language: 'hermite',
        argv: [],
        resources: { 'logo-32x32': LOGO, 'logo-64x64': LOGO },
      },
      async create(options) {
        module ??= await compile();
        const engine = new Engine(module, Number(PageConfig.getOption('hermiteMegabytes')));
        engines.set(options.id, engine);
        return new HermiteKernel(options, engine, app.serviceManager.contents);
      },
    });

    // JupyterLite only drops the cells that wait; it has no way to tell a kernel.
    const dropWaiting = client.interrupt.bind(client);
    client.interrupt = async (id) => {
      await dropWaiting(id);
      engines.get(id)?.interrupt();
    };
  },
};

export default plugin;
