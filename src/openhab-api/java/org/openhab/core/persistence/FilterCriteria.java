/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.core.persistence;

import java.time.ZonedDateTime;

public class FilterCriteria {
    public enum Ordering {
        ASCENDING,
        DESCENDING
    }

    public native FilterCriteria setItemName(String itemName);

    public native FilterCriteria setBeginDate(ZonedDateTime beginDate);

    public native FilterCriteria setEndDate(ZonedDateTime endDate);

    public native FilterCriteria setPageSize(int pageSize);

    public native FilterCriteria setOrdering(Ordering ordering);
}
