import { Module } from '@nestjs/common';
import { ChannelCloser } from '../application/calendar/channel-closer.js';
import { AccessTokens } from '../application/connection/access-tokens.js';
import { AccountFinder } from '../application/connection/account-finder.js';
import { BeginConsentHandler } from '../application/connection/begin-consent.js';
import { CalendarProbe } from '../application/connection/calendar-probe.js';
import { CodeRedeemer } from '../application/connection/code-redeemer.js';
import { ConnectServiceAccountHandler } from '../application/connection/connect-service-account.js';
import { ConnectionLifecycle } from '../application/connection/connection-lifecycle.js';
import { Connector } from '../application/connection/connector.js';
import { DisconnectHandler } from '../application/connection/disconnect.js';
import { EndGrantHandler } from '../application/connection/end-grant.js';
import { FinishConsentHandler } from '../application/connection/finish-consent.js';
import { GetConnectionHandler } from '../application/connection/get-connection.js';
import { GetHistoryHandler } from '../application/connection/get-history.js';
import { GrantEnder } from '../application/connection/grant-ender.js';
import { GrantUser } from '../application/connection/grant-user.js';
import { HandOutTokenHandler } from '../application/connection/hand-out-token.js';
import { ImportTokenHandler } from '../application/connection/import-token.js';
import { ListConnectionsHandler } from '../application/connection/list-connections.js';
import { ListStoredTokensHandler } from '../application/connection/list-stored-tokens.js';
import { PreviewConsentHandler } from '../application/connection/preview-consent.js';
import { RefusedTokens } from '../application/connection/refused-tokens.js';
import { RevokeConnectionHandler } from '../application/connection/revoke-connection.js';
import { RevokeStoredTokenHandler } from '../application/connection/revoke-stored-token.js';
import { TokenTrial } from '../application/connection/token-trial.js';
import { ConnectionsController } from '../interfaces/http/connection/connections.controller.js';
import { TokensController } from '../interfaces/http/connection/tokens.controller.js';
import { ConsentController } from '../interfaces/web/connection/consent.controller.js';
import { GooglePageController } from '../interfaces/web/connection/google-page.controller.js';
import { OwnAccountsController } from '../interfaces/web/connection/own-accounts.controller.js';
import { ServiceAccountController } from '../interfaces/web/connection/service-account.controller.js';
import { TrustPageController } from '../interfaces/web/trust/trust-page.controller.js';
import { AuditModule } from './audit.module.js';

@Module({
  imports: [AuditModule],
  controllers: [
    ConnectionsController,
    ConsentController,
    GooglePageController,
    TrustPageController,
    TokensController,
    OwnAccountsController,
    ServiceAccountController,
  ],
  providers: [
    AccessTokens,
    AccountFinder,
    CalendarProbe,
    ChannelCloser,
    CodeRedeemer,
    ConnectionLifecycle,
    Connector,
    GrantEnder,
    GrantUser,
    RefusedTokens,
    TokenTrial,
    BeginConsentHandler,
    ConnectServiceAccountHandler,
    DisconnectHandler,
    EndGrantHandler,
    FinishConsentHandler,
    GetConnectionHandler,
    GetHistoryHandler,
    HandOutTokenHandler,
    ImportTokenHandler,
    ListConnectionsHandler,
    ListStoredTokensHandler,
    PreviewConsentHandler,
    RevokeConnectionHandler,
    RevokeStoredTokenHandler,
  ],
  exports: [CalendarProbe, ChannelCloser, ConnectionLifecycle, GrantUser],
})
export class ConnectionModule {}
