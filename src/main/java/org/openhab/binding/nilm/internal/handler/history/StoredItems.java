/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.history;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import javax.measure.Unit;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.history.SeriesArchive;
import org.openhab.core.items.ItemRegistry;
import org.openhab.core.library.items.NumberItem;
import org.openhab.core.library.types.DecimalType;
import org.openhab.core.library.types.QuantityType;
import org.openhab.core.persistence.FilterCriteria;
import org.openhab.core.persistence.HistoricItem;
import org.openhab.core.persistence.QueryablePersistenceService;
import org.openhab.core.types.State;

/** The past states of Items in one persistence service. */
@NonNullByDefault
final class StoredItems {
    private final QueryablePersistenceService service;
    private final ItemRegistry items;

    StoredItems(QueryablePersistenceService service, ItemRegistry items) {
        this.service = service;
        this.items = items;
    }

    /** Without paging, which rrd4j ignores. */
    List<SeriesArchive.Point> between(String item, double from, double to, ToDoubleFunction<State> number)
            throws IOException {
        return query(
                item,
                new FilterCriteria()
                        .setBeginDate(time(from))
                        .setEndDate(time(Math.ceil(to)))
                        .setOrdering(FilterCriteria.Ordering.ASCENDING),
                number);
    }

    /** The last one up to a time. This is the only query without a beginning that rrd4j answers. */
    Optional<SeriesArchive.Point> latest(String item, double time, ToDoubleFunction<State> number) throws IOException {
        return query(
                        item,
                        new FilterCriteria()
                                .setEndDate(time(time))
                                .setOrdering(FilterCriteria.Ordering.DESCENDING)
                                .setPageSize(1),
                        number)
                .stream()
                .findFirst();
    }

    private List<SeriesArchive.Point> query(String item, FilterCriteria filter, ToDoubleFunction<State> number)
            throws IOException {
        Unit<?> unit = items.get(item) instanceof NumberItem numberItem ? numberItem.getUnit() : null;
        List<SeriesArchive.Point> points = new ArrayList<>();
        try {
            for (HistoricItem stored : service.query(filter.setItemName(item))) {
                // InfluxDB gives plain numbers, which are in the Item's unit
                State state = unit != null && stored.getState() instanceof DecimalType plain
                        ? new QuantityType<>(plain.doubleValue(), unit)
                        : stored.getState();
                points.add(new SeriesArchive.Point(
                        stored.getTimestamp().toInstant().toEpochMilli() / 1000.0, number.applyAsDouble(state)));
            }
        } catch (RuntimeException e) {
            throw new IOException(tr("The service could not be asked for Item {0} ({1}).", item, e.getMessage()), e);
        }
        return points;
    }

    private static ZonedDateTime time(double seconds) {
        return Instant.ofEpochSecond((long) seconds).atZone(ZoneId.systemDefault());
    }
}
