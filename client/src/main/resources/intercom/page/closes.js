// Why a connection has closed. PageSocket.java has the host's numbers.

export const HOST_LOST = 4000;
export const REPLACED = 4001;
export const UNKNOWN_PHONE = 4003;
