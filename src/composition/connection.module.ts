import { Module } from '@nestjs/common';
import { Arrivals } from '../application/connection/connecting/arrivals.js';
import { BeginConsentHandler } from '../application/connection/connecting/begin-consent.js';
import { CodeExchange } from '../application/connection/connecting/code-exchange.js';
import { ConnectServiceAccountHandler } from '../application/connection/connecting/connect-service-account.js';
import { FinishConsentHandler } from '../application/connection/connecting/finish-consent.js';
import { ImportTokenHandler } from '../application/connection/connecting/import-token.js';
import { PreviewConsentHandler } from '../application/connection/connecting/preview-consent.js';
import { RefusedTokens } from '../application/connection/connecting/refused-tokens.js';
import { TokenIdentity } from '../application/connection/connecting/token-identity.js';
import { TokenTrial } from '../application/connection/connecting/token-trial.js';
import { credentialStatus } from '../application/connection/credential-status.projection.js';
import { DisconnectHandler } from '../application/connection/ending/disconnect.js';
import {
  disconnectOnMemberRemoved,
  disconnectOnTenantDeleted,
  revokeOnAdminDemoted,
} from '../application/connection/ending/end-connections-with-their-people.js';
import { EndGrantHandler } from '../application/connection/ending/end-grant.js';
import { endStraysOnRebuild } from '../application/connection/ending/end-strays-on-rebuild.js';
import { RevokeConnectionHandler } from '../application/connection/ending/revoke-connection.js';
import { RevokeStoredTokenHandler } from '../application/connection/ending/revoke-stored-token.js';
import { SharedGrantRule } from '../application/connection/ending/shared-grant-rule.js';
import { Accounts } from '../application/connection/ports/accounts.js';
import { ConnectionSettings } from '../application/connection/ports/connection-settings.js';
import { HeldGrants } from '../application/connection/ports/held-grants.js';
import { OAuthProviders } from '../application/connection/ports/oauth-provider.js';
import { ServiceAccountKeys } from '../application/connection/ports/service-account-keys.js';
import {
  ConnectionDetails,
  Connections,
  Consents,
  ImportedTokens,
  StoredGrants,
} from '../application/connection/ports/stores.js';
import { AccessTokens } from '../application/connection/using/access-tokens.js';
import { Grants } from '../application/connection/using/grants.js';
import { HandOutTokenHandler } from '../application/connection/using/hand-out-token.js';
import { GetConnectionHandler } from '../application/connection/viewing/get-connection.js';
import { GetHistoryHandler } from '../application/connection/viewing/get-history.js';
import { ListConnectionsHandler } from '../application/connection/viewing/list-connections.js';
import { ListStoredTokensHandler } from '../application/connection/viewing/list-stored-tokens.js';
import { CONNECTION_ENTRIES } from '../domain/connection/events.js';
import { GRANT_ENTRIES } from '../domain/connection/grant-events.js';
import { GitHubOAuth } from '../infrastructure/github/github-oauth.js';
import { GoogleOAuth } from '../infrastructure/google/google-oauth.js';
import { GoogleServiceAccounts } from '../infrastructure/google/google-service-accounts.js';
import { PostgresConnectionDetails } from '../infrastructure/postgres/connection/connection-details.js';
import { PostgresConnections } from '../infrastructure/postgres/connection/connections.js';
import { PostgresConsents } from '../infrastructure/postgres/connection/consents.js';
import { PostgresStoredGrants } from '../infrastructure/postgres/connection/grants.js';
import { PostgresHeldGrants } from '../infrastructure/postgres/connection/held-grants.js';
import { PostgresImportedTokens } from '../infrastructure/postgres/connection/imported-tokens.js';
import { PostgresAccounts } from '../infrastructure/postgres/connection/postgres-accounts.js';
import { PostgresLeases } from '../infrastructure/postgres/log/postgres-leases.js';
import { ConnectionsController } from '../interfaces/http/connection/connections.controller.js';
import { TokensController } from '../interfaces/http/connection/tokens.controller.js';
import { ConsentController } from '../interfaces/web/connection/consent/consent.controller.js';
import { OwnAccountsController } from '../interfaces/web/connection/own/own-accounts.controller.js';
import { GooglePageController } from '../interfaces/web/connection/tenant/google-page.controller.js';
import { ServiceAccountController } from '../interfaces/web/connection/tenant/service-account.controller.js';
import { HomePageController } from '../interfaces/web/trust/home-page.controller.js';
import { TrustPageController } from '../interfaces/web/trust/trust-page.controller.js';
import { CONNECTION_JOBS } from '../interfaces/worker/connection.js';
import { settingsOf } from './backing.js';
import { adapter, expiring, Feature, store } from './feature.js';

@Feature({
  entries: [CONNECTION_ENTRIES, GRANT_ENTRIES],
  stores: [
    store(Connections, ({ sql, routines }, { log }) => new PostgresConnections(sql, routines, log)),
    store(ConnectionDetails, ({ sql, keyring }) => new PostgresConnectionDetails(sql, keyring)),
    store(StoredGrants, ({ sql, secrets }) => new PostgresStoredGrants(sql, secrets)),
    store(Consents, ({ sql, deploymentKey }) => new PostgresConsents(sql, deploymentKey)),
    store(
      ImportedTokens,
      ({ sql, deploymentKey }) => new PostgresImportedTokens(sql, deploymentKey),
    ),
  ],
  answers: [expiring(Consents)],
  projections: [credentialStatus],
  reactions: [
    disconnectOnTenantDeleted,
    disconnectOnMemberRemoved,
    revokeOnAdminDemoted,
    endStraysOnRebuild,
  ],
  jobs: CONNECTION_JOBS,
})
@Module({
  controllers: [
    ConnectionsController,
    ConsentController,
    GooglePageController,
    HomePageController,
    TrustPageController,
    TokensController,
    OwnAccountsController,
    ServiceAccountController,
  ],
  providers: [
    adapter(ConnectionSettings, (backing) =>
      Object.assign(settingsOf(backing), {
        offer: backing.config.offer,
        handsOutTokens: backing.config.handsOutTokens,
      }),
    ),
    adapter(
      Accounts,
      ({ database, deploymentKey, clock }) =>
        new PostgresAccounts(database.sql, new PostgresLeases(database, clock), deploymentKey),
    ),
    adapter(OAuthProviders, ({ config: { google, github }, toGoogle, toGitHub, clock }) => ({
      google: new GoogleOAuth(google, toGoogle, clock),
      github: new GitHubOAuth(github, toGitHub, clock),
    })),
    adapter(HeldGrants, ({ database, safe }) => new PostgresHeldGrants(database, safe)),
    adapter(ServiceAccountKeys, () => new GoogleServiceAccounts()),
    AccessTokens,
    TokenIdentity,
    CodeExchange,
    Arrivals,
    SharedGrantRule,
    Grants,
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
  exports: [ConnectionSettings, Grants],
})
export class ConnectionModule {}
