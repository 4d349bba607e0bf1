/** Hands each of JupyterLite's requests to the module, with the files that it asks for. */

import { PathExt } from '@jupyterlab/coreutils';
import { type Contents, KernelMessage } from '@jupyterlab/services';
import { BaseKernel, type IKernel } from '@jupyterlite/services';

import type { Engine } from './engine';
import type { Request } from './messages';

type Message = KernelMessage.IMessage;

export class HermiteKernel extends BaseKernel {
  constructor(
    private readonly options: IKernel.IOptions,
    private readonly engine: Engine,
    private readonly contents: Contents.IManager,
  ) {
    super(options);
  }

  override dispose(): void {
    this.engine.dispose();
    super.dispose();
  }

  /** The base class leaves `comm_info_request` unanswered, and widgets wait for it. */
  override async handleMessage(message: Message): Promise<void> {
    if (message.header.msg_type === 'comm_info_request') {
      this.send(message, 'shell', 'comm_info_reply', await this.ask(message), {});
    }
    await super.handleMessage(message);
  }

  kernelInfoRequest = () => this.relay<KernelMessage.IInfoReplyMsg>();
  executeRequest = () => this.relay<KernelMessage.IExecuteReplyMsg>();
  completeRequest = () => this.relay<KernelMessage.ICompleteReplyMsg>();
  inspectRequest = () => this.relay<KernelMessage.IInspectReplyMsg>();
  isCompleteRequest = () => this.relay<KernelMessage.IIsCompleteReplyMsg>();
  commInfoRequest = () => this.relay<KernelMessage.ICommInfoReplyMsg>();
  commOpen = (message: Message) => this.tell(message);
  commMsg = (message: Message) => this.tell(message);
  commClose = (message: Message) => this.tell(message);

  inputReply(): void {
    // The language never asks for input.
  }

  /** The base class passes only the content, and keeps the whole message as `parent`. */
  private async relay<Reply extends Message>(): Promise<Reply['content']> {
    return (await this.ask(this.parent as Message)) as Reply['content'];
  }

  private async tell(message: Message): Promise<void> {
    await this.ask(message);
  }

  private async ask(message: Message): Promise<unknown> {
    const { msg_id: id, msg_type: kind } = message.header;
    const request: Request = { id, kind, content: message.content, count: this.executionCount, files: {} };
    for (;;) {
      const { reply, wanted, written } = await this.engine.ask(request, ({ kind, content, metadata }) => {
        this.send(message, 'iopub', kind, content, metadata);
      });
      if (wanted === null) {
        await this.save(written, message);
        return reply;
      }
      request.files = { ...request.files, [wanted]: await this.read(wanted) };
    }
  }

  /** What exists but cannot be read counts as empty, so that it is not overwritten. */
  private async read(name: string): Promise<string | null> {
    const path = PathExt.resolve(this.location, name);
    const get = (content: boolean) => this.contents.get(path, { content, format: 'base64' }).catch(() => null);
    const file = (await get(true)) ?? (await get(false));
    return file && (typeof file.content === 'string' ? file.content : '');
  }

  private async save(files: Record<string, string>, parent: Message): Promise<void> {
    for (const [name, content] of Object.entries(files)) {
      try {
        await this.contents.save(PathExt.resolve(this.location, name), { type: 'file', format: 'text', content });
      } catch (error) {
        this.stream({ name: 'stderr', text: `The browser could not save ${name}: ${String(error)}` }, parent.header);
      }
    }
  }

  private send(parent: Message, channel: string, msgType: string, content: unknown, metadata: unknown): void {
    const { header: parentHeader } = parent;
    const options = { channel, msgType, session: parentHeader.session, parentHeader, content, metadata };
    this.options.sendMessage(KernelMessage.createMessage(options as KernelMessage.IOptions<KernelMessage.IStatusMsg>));
  }
}
