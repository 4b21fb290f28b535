from django import template

from nesting.catalogue.keepers import keeps_stock

register = template.Library()
register.filter(keeps_stock)
