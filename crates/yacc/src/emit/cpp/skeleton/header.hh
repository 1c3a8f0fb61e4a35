/* The interface of a parser written by ryacc @{version}. It is yours, with no conditions.
   To change it, edit the grammar and run ryacc again. */

@{interface}
