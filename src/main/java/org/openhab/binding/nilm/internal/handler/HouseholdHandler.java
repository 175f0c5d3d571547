/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.io.InputStream;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.handler.action.DataFiles;
import org.openhab.binding.nilm.internal.handler.action.NilmActions;
import org.openhab.binding.nilm.internal.handler.bridge.HouseholdBridge;
import org.openhab.binding.nilm.internal.handler.bridge.Outcome;
import org.openhab.binding.nilm.internal.handler.channel.BridgeChannels;
import org.openhab.binding.nilm.internal.handler.channel.ChannelPlan;
import org.openhab.binding.nilm.internal.handler.channel.Outlet;
import org.openhab.binding.nilm.internal.handler.config.BridgeConfiguration;
import org.openhab.binding.nilm.internal.handler.config.NilmBindingConstants;
import org.openhab.binding.nilm.internal.handler.discovery.ApplianceDiscoveryService;
import org.openhab.binding.nilm.internal.handler.history.BridgeShelf;
import org.openhab.binding.nilm.internal.handler.history.Persistence;
import org.openhab.binding.nilm.internal.handler.item.ItemStates;
import org.openhab.binding.nilm.internal.handler.item.Measurements;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.HouseholdListener;
import org.openhab.binding.nilm.internal.home.backup.DataException;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.core.OpenHAB;
import org.openhab.core.i18n.TimeZoneProvider;
import org.openhab.core.thing.Bridge;
import org.openhab.core.thing.ChannelUID;
import org.openhab.core.thing.Thing;
import org.openhab.core.thing.ThingStatus;
import org.openhab.core.thing.binding.BaseBridgeHandler;
import org.openhab.core.thing.binding.ThingHandler;
import org.openhab.core.thing.binding.ThingHandlerCallback;
import org.openhab.core.thing.binding.ThingHandlerService;
import org.openhab.core.types.Command;
import org.openhab.core.types.RefreshType;
import org.openhab.core.types.State;
import org.openhab.core.types.TimeSeries;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What both bridges do once they have a meter: run a {@link Household} and publish what it sees. */
@NonNullByDefault
public abstract class HouseholdHandler extends BaseBridgeHandler implements HouseholdBridge {
    private final Logger logger = LoggerFactory.getLogger(HouseholdHandler.class);
    private final ItemStates items;
    private final Persistence persistence;
    private final TimeZoneProvider zone;
    private final Outlet outlet =
            new Outlet(this::updateState, this::triggerChannel, this::isLinked, this::replaceHistory);
    private final Relay relay = new Relay();
    private final Set<Runnable> observers = new CopyOnWriteArraySet<>();
    private volatile @Nullable BridgeRuntime runtime;
    private volatile ThingStatus reported = ThingStatus.UNKNOWN;

    HouseholdHandler(Bridge bridge, ItemStates items, Persistence persistence, TimeZoneProvider zone) {
        super(bridge);
        this.items = items;
        this.persistence = persistence;
        this.zone = zone;
        relay.add(new BridgeChannels(outlet, wanted -> replaceChannels(BridgeChannels.APPLIANCES, wanted)));
        relay.add(new HouseholdListener() {
            @Override
            public void libraryChanged(Library library) {
                observers.forEach(Runnable::run);
            }

            @Override
            public void problem(String message) {
                logger.warn("{}: {}", getThing().getUID(), message);
            }
        });
    }

    @Override
    public void initialize() {
        outlet.clear();
        try {
            // A colon cannot be part of a file name on Windows, and a dot cannot be part of a UID.
            Path folder =
                    Path.of(OpenHAB.getUserDataFolder(), NilmBindingConstants.BINDING_ID, uid().replace(':', '.'));
            Meter meter = meter();
            BridgeShelf shelf = new BridgeShelf(
                    persistence, items, meter.items().orElse(null), DataFiles.folder(), uid(), this::now);
            BridgeRuntime started = new BridgeRuntime(
                    folder, getConfigAs(BridgeConfiguration.class), meter, items, zone, relay, this::report);
            report(Status.WAITING);
            EquipmentTags.tagged(getThing(), editThing(), EquipmentTags.METER).ifPresent(this::updateThing);
            runtime = started;
            started.start(scheduler, shelf);
        } catch (IllegalArgumentException e) {
            report(Status.misconfigured(e.getMessage()));
        }
    }

    @Override
    public void dispose() {
        BridgeRuntime ending;
        synchronized (this) {
            ending = runtime;
            runtime = null;
        }
        if (ending != null) {
            ending.close();
        }
    }

    @Override
    public void handleCommand(ChannelUID channel, Command command) {
        if (command instanceof RefreshType) {
            outlet.refresh(channel.getId());
        }
    }

    @Override
    public Collection<Class<? extends ThingHandlerService>> getServices() {
        return List.of(NilmActions.class, ApplianceDiscoveryService.class);
    }

    @Override
    public void childHandlerInitialized(ThingHandler handler, Thing child) {
        observers.forEach(Runnable::run);
    }

    @Override
    public void childHandlerDisposed(ThingHandler handler, Thing child) {
        observers.forEach(Runnable::run);
    }

    @Override
    public ZonedDateTime now() {
        return ZonedDateTime.now(zone.getTimeZone());
    }

    @Override
    public String uid() {
        return getThing().getUID().getAsString();
    }

    @Override
    public Optional<Household> household() {
        return Optional.ofNullable(runtime).flatMap(BridgeRuntime::household);
    }

    @Override
    public Outcome teach(Outcome.Call call) {
        return household()
                .map(household -> Outcome.of(call, household.teaching()))
                .orElseGet(() -> Outcome.notRunning(uid()));
    }

    @Override
    public String restore(InputStream backup) throws DataException {
        BridgeRuntime current = runtime;
        if (current == null) {
            throw new DataException(Outcome.notRunning(uid()).message());
        }
        return current.restore(backup);
    }

    @Override
    public Map<String, String> facts() {
        return BridgeFacts.of(getThing());
    }

    @Override
    public Outcome borrowPlug(String appliance, String item, String kind) {
        State state = items.stateOf(item);
        if (state == null) {
            return Outcome.refused(tr("There is no Item called {0}.", item));
        }
        if (!Measurements.mayBePower(state) && !Measurements.isReport(state)) {
            return Outcome.refused(tr("Item {0} holds {1}, which is not a power.", item, state));
        }
        return teach(teaching -> teaching.borrowPlug(appliance, item, kind));
    }

    @Override
    public void addObserver(Runnable observer) {
        observers.add(observer);
    }

    @Override
    public void removeObserver(Runnable observer) {
        observers.remove(observer);
    }

    /** The listener hears the present library and state at once, and stays through edits of the bridge. */
    final void addListener(HouseholdListener listener) {
        relay.add(listener);
    }

    final void removeListener(HouseholdListener listener) {
        relay.remove(listener);
    }

    /** @throws IllegalArgumentException naming the setting that is wrong */
    abstract Meter meter();

    final ItemStates items() {
        return items;
    }

    final Persistence persistence() {
        return persistence;
    }

    final Outlet outlet() {
        return outlet;
    }

    /** Does nothing once disposal has begun, when it could undo the edit that caused it. */
    final synchronized void replaceChannels(String group, List<ChannelPlan> wanted) {
        ThingHandlerCallback callback = getCallback();
        if (runtime != null && callback != null) {
            ChannelPlan.apply(getThing(), group, wanted, callback)
                    .ifPresent(channels ->
                            updateThing(editThing().withChannels(channels).build()));
        }
    }

    /** As last reported. The Thing's own status is briefly wrong while its channels are being replaced. */
    final ThingStatus status() {
        return reported;
    }

    /** Synchronised, or the status could go to a Thing that {@link #replaceChannels} is just discarding. */
    private synchronized void report(Status status) {
        reported = status.status();
        updateStatus(status.status(), status.detail(), status.description());
        observers.forEach(Runnable::run);
    }

    private void replaceHistory(String channel, TimeSeries series) {
        if (persistence.mayReplace(new ChannelUID(getThing().getUID(), channel))) {
            sendTimeSeries(channel, series);
        }
    }
}
