export {
  getEmailTemplate,
  listEmailTemplates,
  resetEmailTemplate,
  updateEmailTemplate,
} from "./edit-templates";
export { listMail, retryMail } from "./list-mail";
export { getMailServer, removeMailServer, sendTestMail, setMailServer } from "./server";
