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

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.handler.config.ItemMeterConfiguration;
import org.openhab.binding.nilm.internal.handler.item.ItemStates;
import org.openhab.binding.nilm.internal.handler.item.Measurements;
import org.openhab.binding.nilm.internal.home.Clocks;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.Reporting;
import org.openhab.binding.nilm.internal.meter.sum.MainsSum;
import org.openhab.binding.nilm.internal.meter.sum.Reactive;
import org.openhab.binding.nilm.internal.meter.sum.SetupCheck;
import org.openhab.binding.nilm.internal.meter.sum.SignedSum;
import org.openhab.binding.nilm.internal.meter.sum.SummedMeter;
import org.openhab.core.library.types.DecimalType;
import org.openhab.core.types.State;
import org.openhab.core.types.UnDefType;

/** Any other meter, read through the Items that its own binding updates. */
@NonNullByDefault
final class ItemMeter implements Meter {

    private final ItemStates items;
    private final ItemMeterConfiguration configuration;
    private final SignedSum grid;
    private final String voltageItem;
    private final double wattsPerPlainUnit;
    private final Reporting reporting;
    private final Clocks clocks;

    private @Nullable Connection connection;

    /** @throws IllegalArgumentException naming the setting that is wrong */
    ItemMeter(ItemMeterConfiguration configuration, ItemStates items, Clocks clocks) {
        this.items = items;
        this.configuration = configuration;
        this.grid = configuration.grid();

        this.voltageItem = configuration.voltageItem.strip();
        this.wattsPerPlainUnit = configuration.wattsPerPlainUnit();
        this.reporting = configuration.reporting();
        this.clocks = clocks;
    }

    @Override
    public Reporting reporting() {
        return reporting;
    }

    @Override
    public Optional<ItemMeterConfiguration> items() {
        return Optional.of(configuration);
    }

    @Override
    public boolean subtracts(String item) {
        SignedSum.Term term = new SignedSum.Term(-1, item);
        return grid.terms().contains(term)
                || grid.expanded(items::summands).terms().contains(term);
    }

    @Override
    public void connect(Household household, Consumer<Status> status) {
        Connection opened = new Connection(household, status);
        connection = opened;
        opened.check();
    }

    @Override
    public void check() {
        Connection open = connection;
        if (open != null) {
            open.check();
        }
    }

    @Override
    public void close() {
        Connection open = connection;
        connection = null;
        if (open != null) {
            open.unwatch();
        }
    }

    private final class Connection {

        private final Household household;
        private final Consumer<Status> status;
        private final SetupCheck setupCheck = new SetupCheck(!reporting.holds(), reporting.timeout());
        private MainsSum mains = new MainsSum(grid, SignedSum.EMPTY, Reactive.NONE);
        private SummedMeter sum = new SummedMeter(mains, false, this::accept);
        private List<String> names = List.of();
        private boolean plain;
        private final List<ItemStates.Watch> watches = new ArrayList<>();

        private double watchedSince;

        Connection(Household household, Consumer<Status> status) {
            this.household = household;
            this.status = status;
        }

        synchronized void check() {
            double now = clocks.monotonic();
            try {
                follow(configuration.mainsSum(items::summands));
            } catch (IllegalArgumentException e) {
                unwatch();
                fail(Status.misconfigured(e.getMessage()));
                return;
            }
            Optional<Status> fault = Stream.concat(names.stream(), Stream.of(voltageItem))
                    .filter(item -> !item.isEmpty())
                    .flatMap(item -> faultOf(item, items.stateOf(item)).stream())
                    .findFirst();
            if (fault.isPresent()) {
                unwatch();
                fail(fault.get());
            } else if (watches.isEmpty()) {
                watch(now);
            } else if (now - Math.max(watchedSince, sum.heardAt()) > reporting.timeout()
                    && sum.undefined().isEmpty()) {
                String silent = String.join(" + ", mains.grid().names());
                fail(Status.unreachable(
                        reporting.holds()
                                ? Status.text("item-timed-out", silent)
                                : Status.text("item-silent", silent)));
            } else {
                sum.tick(now);
            }
        }

        synchronized void unwatch() {
            watches.forEach(ItemStates.Watch::close);
            watches.clear();
        }

        /** The members of a Group come and go. */
        private void follow(MainsSum wanted) {
            if (!wanted.names().equals(names)) {
                unwatch();
                mains = wanted;
                names = wanted.names();
                sum = new SummedMeter(wanted, !reporting.holds(), this::accept);
            }
        }

        private Optional<Status> faultOf(String item, @Nullable State state) {
            if (state == null) {
                return Optional.of(Status.misconfigured(Status.text("item-missing", item)));
            }
            return !names.subList(0, mains.powers()).contains(item) || Measurements.mayBePower(state)
                    ? Optional.empty()
                    : Optional.of(Status.misconfigured(Status.text("item-not-power", item)));
        }

        private void watch(double now) {
            watchedSince = now;
            for (int i = 0; i < names.size(); i++) {
                int term = i;
                watches.add(items.watch(names.get(term), state -> update(term, state)));
                sum.recall(term, valueOf(term, items.stateOf(names.get(term))));
            }
            State first = items.stateOf(names.get(0));
            // The state of a periodic meter may be days old, restored by persistence; a new one will soon come.
            if (reporting.holds() && first != null && first != UnDefType.NULL) {
                update(0, first);
            } else {
                status.accept(Status.WAITING);
            }
        }

        private synchronized void update(int term, State state) {
            if (!watches.isEmpty() && term < names.size()) {
                plain = term == 0 ? state instanceof DecimalType : plain;
                sum.report(term, clocks.monotonic(), valueOf(term, state));
                faultOf(names.get(term), state)
                        .or(() -> sum.undefined().map(item -> Status.unreachable(Status.text("item-undefined", item))))
                        .ifPresent(this::fail);
            }
        }

        private double valueOf(int term, @Nullable State state) {
            return Measurements.termOf(mains, term, state, wattsPerPlainUnit);
        }

        private void accept(MainsSum.Total total) {
            setupCheck.add(clocks.monotonic(), total.watts(), plain);
            status.accept(
                    Status.ONLINE.noting(setupCheck.fault().map(this::advice).orElse("")));
            Meter.feed(household, total, Measurements.volts(items.stateOf(voltageItem)));
        }

        private String advice(SetupCheck.Fault fault) {
            return switch (fault) {
                case KILOWATTS -> Status.text("item-kilowatts", names.get(0));
                case CHANGES_ONLY -> Status.text("item-changes-only", names.get(0));
                case SLOW ->
                    Status.text("item-slow", names.get(0), Long.toString(10 * Math.round(setupCheck.interval() / 10)));
            };
        }

        private void fail(Status reason) {
            sum.interrupt();
            status.accept(reason);
            household.unavailable();
        }
    }
}
