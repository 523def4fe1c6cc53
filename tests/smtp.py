"""A real mail server on loopback, which can be told to misbehave."""

import asyncio
import threading
from email import message_from_bytes, policy

from aiosmtpd.smtp import SMTP, AuthResult

PASSWORD = "s3cret"
# In place of a reply: close the connection, or never answer.
DROP, HANG = "drop", "hang"


class MailServer:
    """`replies[step]` or `replies[step, address]` lists the next replies to MAIL, RCPT or DATA."""

    def __init__(self):
        self.replies, self.messages, self.recipients, self.tried = {}, [], [], []
        self.password, self.connections, self.logins = PASSWORD, 0, 0
        self.loop = asyncio.new_event_loop()
        self.thread = threading.Thread(target=self.loop.run_forever, daemon=True)

    def __enter__(self):
        # Only in its own thread: after a browser test, Playwright's loop is running in this one.
        self.thread.start()
        listening = self.loop.create_server(self._session, "127.0.0.1", 0)
        self.listener = asyncio.run_coroutine_threadsafe(listening, self.loop).result()
        self.port = self.listener.sockets[0].getsockname()[1]
        return self

    def __exit__(self, *_):
        asyncio.run_coroutine_threadsafe(self._close(), self.loop).result()
        self.loop.call_soon_threadsafe(self.loop.stop)
        self.thread.join()
        self.loop.close()

    async def _close(self):
        self.listener.close()
        sessions = asyncio.all_tasks() - {asyncio.current_task()}
        for session in sessions:
            session.cancel()
        await asyncio.gather(*sessions, return_exceptions=True)

    def go_down(self):
        asyncio.run_coroutine_threadsafe(self._close(), self.loop).result()

    def variables(self, **others):
        return {
            "EVENSIDE_URL": "http://localhost",
            "EMAIL_URL": f"smtp://club:{PASSWORD}@127.0.0.1:{self.port}",
            "EVENSIDE_MAIL_FROM": "Riverside Soccer, Inc. <teams@example.org>",
        } | others

    def _session(self):
        self.connections += 1
        return SMTP(
            self,
            hostname="localhost",
            loop=self.loop,
            authenticator=self._log_in,
            auth_require_tls=False,
            auth_exclude_mechanism=["LOGIN"],
        )

    def _log_in(self, server, session, envelope, mechanism, given):
        self.logins += 1
        return AuthResult(success=given.password.decode() == self.password, handled=False)

    async def _refusal(self, server, step, address):
        planned = self.replies.get((step, address)) or self.replies.get(step)
        reply = planned.pop(0) if planned else None
        if reply == DROP:
            server.transport.abort()
        if reply in (DROP, HANG):
            await asyncio.Event().wait()
        return reply

    async def handle_MAIL(self, server, session, envelope, address, options):
        if refusal := await self._refusal(server, "MAIL", address):
            return refusal
        envelope.mail_from = self.sender = address
        return "250 OK"

    async def handle_RCPT(self, server, session, envelope, address, options):
        self.tried.append(address)
        if refusal := await self._refusal(server, "RCPT", address):
            return refusal
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        if refusal := await self._refusal(server, "DATA", envelope.rcpt_tos[0]):
            return refusal
        self.messages.append(message_from_bytes(envelope.content, policy=policy.default))
        self.recipients += envelope.rcpt_tos
        return "250 OK"
