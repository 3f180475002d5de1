export { countNotices, listNotices, listWaitingNotices, markNoticesRead } from "./inbox";
